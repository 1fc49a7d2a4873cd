import { encode, EncodingError, just } from '../../../src';
import { watch } from '../../support';

const errorOf = (value, operator) => watch(just(value).pipe(operator)).completion.error;

describe('encode', () => {
  test('writes JSON', () => {
    expect(watch(just({ at: new Date(0), tags: [null] }).pipe(encode())).values).toEqual([
      '{"at":"1970-01-01T00:00:00.000Z","tags":[null]}',
    ]);
  });

  const cycle = {};
  cycle.self = cycle;
  test.each([
    [/circular/, cycle],
    [/BigInt/, 1n],
    [/undefined/, undefined],
    [/NaN at key 'price'/, { price: NaN }],
    [/Invalid Date at key 'at'/, { at: new Date(NaN) }],
    [/Invalid Date at key '0'/, [new Date('soon')]],
    [/Invalid Date/, new Date(NaN)],
    [/Map/, new Map([[1, 2]])],
  ])('fails with %p', (message, value) => {
    expect(errorOf(value, encode())).toBeInstanceOf(EncodingError);
    expect(errorOf(value, encode()).message).toMatch(message);
  });
});
