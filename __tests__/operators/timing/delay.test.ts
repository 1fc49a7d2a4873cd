import { delay, ImmediateScheduler, just } from '../../../src';
import { watch } from '../../support';

test('a wait on the ImmediateScheduler fails the stream, and says why', () => {
  const { error } = watch(just(1).pipe(delay(5, { scheduler: ImmediateScheduler.shared }))).completion;
  expect(error.message).toMatch(/cannot wait/);
});

test('a time that setTimeout would fire at once is refused', () => {
  expect(() => delay(2 ** 31)).toThrow(/^delay: ms must be from 0 to 2147483647/);
});
