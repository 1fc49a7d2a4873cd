import * as most from '@most/core';
import { asap } from '@most/scheduler';
import type { Sink, Stream } from '@most/types';

export function* countTo(size: number): Generator<number> {
  for (let n = 0; n < size; n++) yield n;
}

export async function* countSlowlyTo(size: number): AsyncGenerator<number> {
  for (let n = 0; n < size; n++) yield n;
}

/** `@most/core` has no array source, so this is one, made as its docs make a stream: from a scheduled task. */
export function mostFromArray<T>(values: readonly T[]): Stream<T> {
  const run = (time: number, array: readonly T[], sink: Sink<T>): void => {
    for (let i = 0; i < array.length; i++) sink.event(time, array[i]);
    sink.end(time);
  };
  return most.newStream((sink, scheduler) => asap(most.propagateTask(run as never, values as never, sink), scheduler));
}
