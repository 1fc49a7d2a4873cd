import { just, withLatestFrom } from '../../../src';
import { finished, warned, watch } from '../../support';

test.each([[null], [{}], [true], [Symbol('other')]])('a second argument of %p warns, and is ignored', (extra) => {
  expect(watch(just(1).pipe(withLatestFrom(just('a'), extra)))).toMatchObject({
    values: [[1, 'a']],
    completion: finished,
  });
  expect(warned()).toEqual(['misuse withLatestFrom']);
});

test('an argument after the transform warns, and is ignored', () => {
  expect(watch(just(1).pipe(withLatestFrom(just(2), (a, b) => a + b, {}))).values).toEqual([3]);
  expect(warned()).toEqual(['misuse withLatestFrom']);
});
