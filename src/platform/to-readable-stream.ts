import type { OutputOf, PublisherInput } from '../publishers/input';
import { toPublisher } from '../publishers/from-input';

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
  const values = toPublisher('toReadableStream', 'publisher', publisher).values[Symbol.asyncIterator]();
  let roomWhenEmpty: number | null;
  let failed: { error: unknown } | undefined;
  let cancelled = false;
  const cancel = async (): Promise<void> => {
    cancelled = true;
    await values.return?.();
  };

  return new ReadableStream(
    {
      start: (controller) => void (roomWhenEmpty = controller.desiredSize),
      async pull(controller) {
        try {
          const result = await values.next();
          if (!result.done) controller.enqueue(result.value);
          else if (!failed && !cancelled) controller.close();
        } catch (error) {
          failed = { error };
          // The error may be the stream's own, from `strategy.size`, with the publisher still running.
          await cancel();
        }
        // An error empties the stream's queue, so it waits until that has been read.
        if (failed && controller.desiredSize === roomWhenEmpty) controller.error(failed.error);
      },
      cancel,
    },
    strategy,
  );
}
