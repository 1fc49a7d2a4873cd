import { Observable } from 'rxjs';
import { Publisher } from '../../core/publisher';
import { forward } from '../../support/observe';
import { Queue } from '../../support/queue';
import { attempt } from '../../support/report';
import { trampoline } from '../../support/serial';

/**
 * Returns a function that makes an inner publisher wait for those with the same key that came before it. `create` is
 * called when its turn comes. After a failure or a cancel the key is never free again, as the stream is ending.
 */
export function turnsByKey<T>(): (key: unknown, create: () => Publisher<T>) => Publisher<T> {
  /** For each key that is in use, the starts that are waiting. */
  const lines = new Map<unknown, Queue<() => void>>();
  const inTurn = trampoline();

  const passOn = (key: unknown, line: Queue<() => void>): void => {
    if (line.size > 0) inTurn(line.shift());
    else lines.delete(key);
  };
  return (key, create) =>
    Publisher.define(
      (credit) =>
        new Observable((subscriber) => {
          const isFree = !lines.has(key);
          const line = lines.get(key) ?? new Queue();
          const finish = (): void => {
            subscriber.complete();
            passOn(key, line);
          };
          const start = (): void => {
            if (subscriber.closed) return;
            attempt(
              () => forward(create().open(credit), subscriber, (value) => subscriber.next(value), finish),
              (error) => subscriber.error(error),
            );
          };
          lines.set(key, line);
          if (isFree) start();
          else line.push(start);
        }),
    );
}
