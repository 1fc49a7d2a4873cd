import { Session } from 'node:inspector';
import {
  assertNoFailure,
  breakpoint,
  breakpointOnError,
  fail,
  handleEvents,
  just,
  print,
  publisher,
  record,
} from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, failed, finished, watch } from '../support';

test("print writes Combine's lines", () => {
  const log = [];
  watch(record([{ id: 1 }, 'two'], failed(boom)).pipe(print('p', (line) => log.push(line))), 1, 1);
  expect(log).toEqual([
    'p: receive subscription: (Publisher)',
    'p: request max: (1)',
    'p: receive value: ({"id":1})',
    'p: request max: (1) (synchronous)',
    'p: receive value: (two)',
    'p: request max: (1) (synchronous)',
    'p: receive error: (Error: boom)',
  ]);
});

test('print goes to the console by default, and takes a value that has no text', () => {
  const log = jest.spyOn(console, 'log').mockImplementation();
  watch(just(Object.create(null)).pipe(print()));
  expect(log.mock.calls.flat().slice(1)).toEqual([
    'request unlimited',
    'receive value: ([object Object])',
    'receive finished',
  ]);
  log.mockRestore();
});

test('handleEvents hears a cancel only before the end', () => {
  const receiveCancel = jest.fn();
  watch(just(1).pipe(handleEvents({ receiveCancel }))).cancel();
  expect(receiveCancel).not.toHaveBeenCalled();
  watch(just(1).pipe(handleEvents({ receiveCancel })), 0).cancel();
  expect(receiveCancel).toHaveBeenCalledTimes(1);
});

test("handleEvents' subscription can request without overrunning the subscriber, and can cancel", () => {
  const subscriber = watch(publisher([1, 2]).pipe(handleEvents({ receiveSubscription: (s) => s.request(9) })), 1);
  expect(subscriber.values).toEqual([1]);
  subscriber.request(1);
  expect(subscriber).toMatchObject({ values: [1, 2], completion: finished });

  const source = new TestPublisher();
  let subscription;
  watch(source.pipe(handleEvents({ receiveSubscription: (s) => (subscription = s) })));
  subscription.cancel();
  expect(source.cancelCount).toBe(1);
});

test('assertNoFailure names its prefix, and keeps the cause', () => {
  const { error } = watch(fail(boom).pipe(assertNoFailure('config'))).completion;
  expect([error.message, error.cause]).toEqual(['config: assertNoFailure met a failure: Error: boom', boom]);
});

test('breakpoints stop a real debugger when their condition holds', () => {
  const session = new Session();
  let stops = 0;
  session.connect();
  session.on('Debugger.paused', () => {
    stops++;
    session.post('Debugger.resume');
  });
  session.post('Debugger.enable');
  const stopsIn = (source) => {
    stops = 0;
    watch(source);
    return stops;
  };
  const counts = [
    stopsIn(publisher([1, 2, 3]).pipe(breakpoint({ receiveOutput: (n) => n > 1 }))),
    stopsIn(just(1).pipe(breakpoint({ receiveSubscription: () => true }))),
    stopsIn(just(1).pipe(breakpointOnError(), breakpoint())),
    stopsIn(fail(boom).pipe(breakpointOnError())),
  ];
  session.disconnect();
  expect(counts).toEqual([2, 1, 0, 1]);
});
