import * as rx from 'rxjs';
import { combineLatest, just, merge, mergeMany, mergeWith, publisher, zip, zipWith } from '../../../src';
import { ended, warned, warnings, watch } from '../../support';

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

test('a lone array of publishers or promises, where a list of inputs is expected, gives a warning', () => {
  const list = [just(1), just(2)];
  expect([watch(merge(list)).values, warnings[0].message]).toEqual([list, expect.stringContaining('...inputs')]);
  mergeWith([Promise.resolve(1)]);
  zipWith(list, () => {});
  expect(warned()).toEqual(['misuse merge', 'misuse mergeWith', 'misuse zipWith']);
  [merge([1, 2]), merge([]), merge(...list), merge(publisher(list)), mergeMany(list)].forEach((each) => watch(each));
  expect(warned()).toEqual([]);
});
