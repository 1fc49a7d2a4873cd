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
