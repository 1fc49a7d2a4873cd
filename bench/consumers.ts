// Each takes every value of a stream, and gives the last one.
import * as most from '@most/core';
import { newDefaultScheduler } from '@most/scheduler';
import type { Stream } from '@most/types';
import { Demand, type Publisher } from 'rx-combine';
import type { Observable } from 'rxjs';
import * as wonka from 'wonka';

export function allAtOnce<T>(source: Publisher<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    let last: T | undefined;
    source.sink({
      receiveValue: (value) => (last = value),
      receiveCompletion: (end) => (end.type === 'failure' ? reject(end.error) : resolve(last)),
    });
  });
}

export function oneAtATime<T>(source: Publisher<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    let last: T | undefined;
    let request: (demand: Demand) => void;
    source.subscribe({
      receiveSubscription(subscription) {
        request = subscription.request;
        request(1);
      },
      receive(value) {
        last = value;
        request(1);
      },
      receiveCompletion: (end) => (end.type === 'failure' ? reject(end.error) : resolve(last)),
    });
  });
}

export function lastOfRxjs<T>(source: Observable<T>): Promise<T | undefined> {
  return new Promise((resolve, error) => {
    let last: T | undefined;
    source.subscribe({ next: (value) => (last = value), error, complete: () => resolve(last) });
  });
}

export async function lastOfAsync<T>(source: AsyncIterable<T>): Promise<T | undefined> {
  let last: T | undefined;
  for await (const value of source) last = value;
  return last;
}

export function lastOfWonka<T>(source: wonka.Source<T>): T | undefined {
  let last: T | undefined;
  wonka.forEach((value: T) => (last = value))(source);
  return last;
}

export async function lastOfMost<T>(source: Stream<T>): Promise<T | undefined> {
  let last: T | undefined;
  await most.runEffects(
    most.tap((value) => (last = value), source),
    newDefaultScheduler(),
  );
  return last;
}
