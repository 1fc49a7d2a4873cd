import { config } from 'rxjs';
import { reported, unhandled } from './index';

config.onUnhandledError = (error) => unhandled.push(error);

// Any test fails on an error that reached RxJS's unhandled-error report without the test asking for it.
afterEach(async () => {
  jest.useRealTimers();
  expect(await reported()).toEqual([]);
});
