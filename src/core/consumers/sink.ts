import { onAbort } from '../../support/abort';
import { isFunction, requireFunction, requireOptionalSignal, requireOptions } from '../../support/checks';
import { report } from '../../support/report';
import { AnyCancellable } from '../cancellable';
import { capturing } from '../capture';
import type { Completion } from '../completion';
import { unlimited } from '../credit';
import { consume, type Openable } from './attach';

/** The options of `sink`: it cancels when `signal` aborts. */
export interface SinkOptions {
  signal?: AbortSignal;
}

/** The callbacks of a `sink`. Only a publisher that cannot fail may leave out `receiveCompletion`. */
export interface SinkHandlers<Input, Failure> extends SinkOptions {
  receiveValue?: (value: Input) => void;
  receiveCompletion: (completion: Completion<Failure>) => void;
}

export function sink<T, F>(
  source: Openable<T>,
  handlers: ((value: T) => void) | Partial<SinkHandlers<T, F>>,
  options?: SinkOptions,
): AnyCancellable {
  if (options !== undefined) requireOptions('sink', options, 'signal');
  if (!isFunction(handlers)) requireOptions('sink', handlers, 'receiveValue', 'receiveCompletion', 'signal');
  const given: Partial<SinkHandlers<T, F>> = isFunction(handlers) ? { receiveValue: handlers } : handlers;
  const { receiveValue = () => {}, receiveCompletion = reportFailure, signal = options?.signal } = given;
  requireFunction('sink', 'receiveValue', receiveValue);
  requireFunction('sink', 'receiveCompletion', receiveCompletion);
  const lifetime = new AnyCancellable();
  requireOptionalSignal('sink', signal);
  if (signal) lifetime.add(onAbort(signal, () => lifetime.cancel()));
  capturing.listener?.(lifetime, true);
  return consume(source, unlimited(), lifetime, receiveValue, receiveCompletion);
}

export function reportFailure(completion: Completion): void {
  if (completion.type === 'failure') report(completion.error);
}
