import { warnOfExtra } from '../diagnostics/arguments';
import type { Read, Reader } from '../publishers/async-sequence';
import { toPublisher } from '../publishers/from-input';
import type { OutputOf, PublisherInput } from '../publishers/input';
import { asyncIterator } from '../support/async-iterator';
import { currentContext } from '../support/context';

/**
 * A web stream of the publisher's values. Cancelling the stream cancels the publisher, and a failure follows the values
 * that came before it.
 *
 * Demand: each pull requests one value, so it reads ahead as far as `strategy` says: one value, by default.
 *
 * @example
 * const stream = toReadableStream(publisher(['a', 'b']));
 * console.log(await stream.getReader().read()); // => { value: 'a', done: false }
 */
export function toReadableStream<Input extends PublisherInput>(
  publisher: Input,
  strategy?: { highWaterMark?: number; size?: (value: OutputOf<Input>) => number },
): ReadableStream<OutputOf<Input>> {
  warnOfExtra('toReadableStream', 2, arguments);
  const iterator = toPublisher('toReadableStream', 'publisher', publisher).values[asyncIterator]();
  // A stream pulls in the async context of whoever reads it, so restore the caller's for the publisher.
  const context = currentContext();
  const values: Reader<OutputOf<Input>> = {
    next: () => new Promise((resolve) => context(() => resolve(iterator.next()))),
    return: () => iterator.return?.(),
  };
  // With the default strategy a stream pulls only when it is empty, so a failure can go straight in.
  if (!strategy) return streamOf(values);

  // An error empties a stream's queue, and `desiredSize` cannot tell when that has been read: sizes may be fractions or
  // zero, and the mark infinite. So one stream reads ahead and just closes, and one with no queue adds the failure.
  let failed: { error: unknown } | undefined;
  const next = (): PromiseLike<Read<OutputOf<Input>>> =>
    values.next().then(undefined, (error: unknown) => {
      failed = { error };
      return { done: true };
    });
  const ahead = streamOf({ ...values, next }, strategy).getReader();
  const readAhead = async (): Promise<Read<OutputOf<Input>>> => {
    const result = await ahead.read();
    if (result.done && failed) throw failed.error;
    return result;
  };
  return streamOf({ next: readAhead, return: () => ahead.cancel() }, { highWaterMark: 0 });
}

function streamOf<T>(reader: Reader<T>, strategy?: QueuingStrategy<T>): ReadableStream<T> {
  let cancelled = false;
  const cancel = async (): Promise<void> => {
    cancelled = true;
    await reader.return?.();
  };
  const pull = async (controller: ReadableStreamDefaultController<T>): Promise<void> => {
    const result = await reader.next();
    if (cancelled) return;
    if (result.done) return controller.close();
    try {
      controller.enqueue(result.value);
    } catch {
      // `strategy.size` threw, which has failed the stream with the publisher still running.
      await cancel();
    }
  };
  return new ReadableStream({ pull, cancel }, strategy);
}
