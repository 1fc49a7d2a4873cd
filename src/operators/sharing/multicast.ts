import type { Observable, Observer } from 'rxjs';
import * as rx from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { Completion, endWith } from '../../core/completion';
import { consume } from '../../core/consumers/attach';
import { unlimited } from '../../core/credit';
import type { Publisher, Subject } from '../../core/publisher';
import { type DropOptions, dropperOf } from '../../core/rules/drop';
import { ConnectablePublisher, type Junction } from '../../publishers/connectable';
import { toPublisher } from '../../publishers/from-input';
import type { Upstream } from '../../publishers/input';
import { PassthroughSubject } from '../../subjects/passthrough-subject';
import { check, hasMethod, isFunction, requireOptions } from '../../support/checks';
import { upstreamOf } from '../operator';

/** What `multicast` shares through: a publisher that has `send` and `sendCompletion`, or a subject of RxJS's. */
export type AnySubject<T, F> = (Publisher<T, F> & Subject<T, F>) | (Observable<T> & Observer<T>);

/** An operator whose result waits for `connect()`. */
export type ConnectableOperator<T, F> = (upstream: Upstream<T, F>) => ConnectablePublisher<T, F>;

/**
 * Shares upstream through `subject`, from the moment of `connect()`. A factory is called once, at first use.
 *
 * Demand: as the subject. It asks for everything, and a slow subscriber of a `PassthroughSubject` misses values, with a
 * warning unless there is an `onDrop`. An RxJS subject is queued as `publisher()` queues it.
 *
 * @example
 * const updates = new PassthroughSubject<string>();
 * const status = updates.pipe(multicast(new CurrentValueSubject('')));
 * status.connect();
 * updates.send('ready');
 * status.sink(console.log); // => ready
 */
export function multicast<T, F>(
  subject: AnySubject<T, F> | (() => AnySubject<T, F>),
  options: DropOptions<T> = {},
): ConnectableOperator<T, F> {
  warnOfExtra('multicast', 2, arguments);
  // This throws for a wrong subject now, and not at its first use.
  if (!isFunction(subject)) junctionOf(subject);
  return connecting('multicast', () => junctionOf(isFunction(subject) ? subject() : subject), options);
}

/**
 * Shares upstream from the moment of `connect()`, so that every subscriber can be in place first.
 *
 * Demand: asks for everything once a subscriber has asked for anything. A slow subscriber misses values, with a warning
 * unless there is an `onDrop`.
 *
 * @example
 * const shared = just('go').pipe(makeConnectable());
 * shared.sink(console.log);
 * shared.connect(); // => go
 */
export function makeConnectable<T, F>(options: DropOptions<T> = {}): ConnectableOperator<T, F> {
  warnOfExtra('makeConnectable', 1, arguments);
  return connecting('makeConnectable', () => new PassthroughSubject<T, F>(), options);
}

function connecting<T, F>(
  caller: string,
  createSubject: () => Junction<T>,
  options: DropOptions<T>,
): ConnectableOperator<T, F> {
  requireOptions(caller, options, 'onDrop');
  const dropper = dropperOf(caller, options);
  // RxJS's `connectable` cannot hold upstream back until a subscriber has asked for something.
  return (upstream) => ConnectablePublisher.through(upstreamOf(upstream), createSubject, dropper);
}

function junctionOf<T, F>(subject: AnySubject<T, F>): Junction<T> {
  if (hasMethod<Junction<T>>(subject, 'feedFrom')) return subject;
  const isCombine = hasMethod<Subject<T, F>>(subject, 'send') && hasMethod<Subject<T, F>>(subject, 'sendCompletion');
  const ok = rx.isObservable(subject) && (isCombine || hasMethod<Observer<T>>(subject, 'next'));
  check(ok, 'multicast', 'subject', 'a subject that is a publisher or an Observable, or a factory of one', subject);

  const send = (value: T): void => (isCombine ? subject.send(value) : subject.next(value));
  const end = (completion: Completion<F>): void =>
    isCombine ? subject.sendCompletion(completion) : endWith(subject, completion);
  const output = toPublisher('multicast', 'subject', subject as Observable<T>);
  return {
    open: (credit) => output.open(credit),
    feedFrom: (upstream, lifetime) => consume(upstream, unlimited(), lifetime, send, end),
  };
}
