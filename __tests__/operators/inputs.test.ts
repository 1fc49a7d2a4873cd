import * as rx from 'rxjs';
import { combineLatest, just, withLatestFrom, zip } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, ended, failed, watch } from '../support';

describe.each([combineLatest, zip])('%p', (combine) => {
  test('takes a lone array of Observables as its inputs', async () => {
    expect(watch(combine([rx.of(true), just(false)])).values).toEqual([[true, false]]);
    expect((await ended(combine([rx.of(1), Promise.resolve(2)]))).values).toEqual([[1, 2]]);
    expect(() => combine([rx.of(1), 2])).toThrow(/: input 2 must be/);
  });

  test('takes any other array as one input', () => {
    const inner = just(1);
    expect(watch(combine([1, 2])).values).toEqual([[1], [2]]);
    expect(watch(combine([inner], ['a'])).values).toEqual([[inner, 'a']]);
  });
});

test("withLatestFrom pairs values once the other has one, asks again for those before, and takes the other's failure", () => {
  const [source, other] = [new TestPublisher(), new TestPublisher()];
  const subscriber = watch(source.pipe(withLatestFrom(other)), 2);
  source.send('early');
  [1, 2].forEach((n) => other.send(n));
  source.send('a');
  expect([subscriber.values, source.requests, other.requests]).toEqual([[['a', 2]], [2, 1], [Infinity]]);
  other.sendCompletion(failed(boom));
  expect([subscriber.completion, source.cancelCount]).toEqual([failed(boom), 1]);
});
