import * as rx from 'rxjs';
import { combineLatest, just, zip } from '../../src';
import { ended, watch } from '../support';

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
