import { config } from 'rxjs';
import { diagnostics } from '../../src/diagnostics/warn';
import { reported, unhandled, warnings } from './index';

config.onUnhandledError = (error) => unhandled.push(error);

beforeEach(() => {
  warnings.length = 0;
  diagnostics.onWarning = ({ code, stage, message }) => warnings.push({ code, stage, message });
});

// Any test fails on an error that reached RxJS's unhandled-error report without the test asking for it.
afterEach(async () => {
  jest.useRealTimers();
  expect(await reported()).toEqual([]);
});

// A stream that a test leaves paused has a stall timer, which would warn 10 seconds later, in the middle of another test
// file. Jest has torn down this file's `diagnostics` by then, and reports the use of it.
const intervals = [];
const realSetInterval = globalThis.setInterval;
globalThis.setInterval = (...args) => {
  const interval = realSetInterval(...args);
  intervals.push(new WeakRef(interval));
  return interval;
};
afterAll(() => intervals.forEach((interval) => clearInterval(interval.deref())));
