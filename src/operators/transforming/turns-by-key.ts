import { Observable } from 'rxjs';
import { Publisher } from '../../core/publisher';
import { abandon } from '../../core/rules/inners';
import { forward } from '../../support/observe';
import { Queue } from '../../support/queue';
import { trampoline } from '../../support/serial';

/**
 * Wraps `create` so that an inner publisher waits for those with the same key that came before it, and is made when its
 * turn comes. After a failure or a cancel the key is never free again, as the stream is over.
 */
export function turnsByKey<V, T>(keyOf: (value: V) => unknown, create: (value: V) => Publisher<T>): typeof create {
  /** For each key that is in use, the starts that are waiting. */
  const lines = new Map<unknown, Queue<() => void>>();
  // A long line of inners that finish at once would otherwise overflow the stack.
  const runWithoutNesting = trampoline();

  const startNext = (key: unknown, line: Queue<() => void>): void => {
    if (line.size > 0) runWithoutNesting(line.shift());
    else lines.delete(key);
  };
  return (input) => {
    const key = keyOf(input);
    return Publisher.define(
      (credit) =>
        new Observable((subscriber) => {
          const isFree = !lines.has(key);
          const line = lines.get(key) ?? new Queue();
          const finish = (): void => {
            subscriber.complete();
            startNext(key, line);
          };
          const start = (): void => {
            if (subscriber.closed) return;
            try {
              const inner = create(input);
              if (subscriber.closed) abandon(inner, credit);
              else forward(inner.open(credit), subscriber, (value) => subscriber.next(value), finish);
            } catch (error) {
              subscriber.error(error);
            }
          };
          lines.set(key, line);
          if (isFree) start();
          else line.push(start);
        }),
    );
  };
}
