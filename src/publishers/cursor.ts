import { SourceConsumedError } from '../core/errors';
import { claim } from '../core/teardown/unopened';
import { asyncIterator } from '../support/async-iterator';
import { shared } from '../core/interop/copies';

/** An iterable that may keep its position in itself, as MongoDB's cursors and change streams do. */
interface Cursor<T> extends AsyncIterable<T> {
  closed?: boolean;
  /** Of a MongoDB cursor, from its first answer until it is rewound. */
  id?: unknown;
  rewind?(): void;
  hasNext?(): unknown;
}

const iterated = /* @__PURE__ */ shared('iterated', new WeakSet<object>());

/**
 * The iterator of `input`, or a `SourceConsumedError` if that can be read once and has been. A cursor makes a new iterator
 * each time, which goes on from where the last one stopped or is empty, so a `retry` would finish with values missing.
 */
export function claimIterator<T>(input: Cursor<T>): AsyncIterator<T> {
  const isSecondRead = iterated.has(input);
  iterated.add(input);
  // This is a MongoDB cursor that has been read from, and not rewound.
  if (isSecondRead && input.rewind && input.id && 'killed' in input) throw new SourceConsumedError();
  const iterator = claim(input[asyncIterator]());
  // A queue may have `closed` too, and be right to come up empty. Only a cursor also has `hasNext`.
  if (!isSecondRead || input.closed !== true || !input.hasNext) return iterator;

  // A change stream that has closed may still have values in hand.
  let isEmpty = true;
  return {
    async next() {
      const result = await iterator.next();
      if (result.done && isEmpty) throw new SourceConsumedError();
      isEmpty = false;
      return result;
    },
    return: () => iterator.return?.() as Promise<IteratorResult<T>>,
  };
}
