import { z } from 'zod';
import { decode, DecodingError, encode, EncodingError, just, publisher } from '../../src';
import { boom, explode, watch } from '../support';

const errorOf = (value, operator) => watch(just(value).pipe(operator)).completion.error;

describe('decode', () => {
  test('parses text and bytes, with or without a byte-order mark', () => {
    const inputs = ['"é"', '\uFEFF"é"', Buffer.from('\uFEFF"é"'), Buffer.from('\uFEFF"é"', 'utf16le')];
    expect(watch(publisher(inputs).pipe(decode())).values).toEqual(['é', 'é', 'é', 'é']);
  });

  test.each(['{', '', Uint8Array.of(0x22, 0xe9, 0x22), 5])('fails on %p, keeping the cause', (input) => {
    expect(errorOf(input, decode())).toBeInstanceOf(DecodingError);
    expect(errorOf(input, decode()).cause).toBeDefined();
  });

  test("gives a schema's output, or its issues with their paths", () => {
    const schema = z.object({ tags: z.array(z.string().trim()) });
    expect(watch(just('{"tags":[" a "]}').pipe(decode(schema))).values).toEqual([{ tags: ['a'] }]);
    expect(errorOf('{"tags":["a",1]}', decode(schema)).message).toMatch(/^tags\.1: /);
  });

  test('reads path segments that are objects, and issues with no path', () => {
    const issues = [{ message: 'bad', path: [{ key: 'id' }] }, { message: 'worse' }];
    const error = errorOf('1', decode({ '~standard': { validate: () => ({ issues }) } }));
    expect([error.message, error.cause]).toEqual(['id: bad; worse', issues]);
  });

  test('takes a function', () => {
    expect(watch(just('2').pipe(decode((n) => n * 2))).values).toEqual([4]);
    expect(errorOf('2', decode(explode))).toMatchObject({ name: 'DecodingError', cause: boom });
  });

  test("a throw from a Zod schema's transform is the cause", () => {
    const transform = jest.fn(explode);
    expect(errorOf('1', decode(z.number().transform(transform)))).toMatchObject({ message: 'boom', cause: boom });
    expect(transform).toHaveBeenCalledTimes(1);
  });

  test('refuses an asynchronous schema', () => {
    const rejecting = { '~standard': { validate: () => Promise.reject(boom) } };
    expect(errorOf('1', decode(rejecting)).message).toMatch(/asynchronous/);
    expect(errorOf('1', decode(z.number().refine(async () => true))).message).toMatch(/asynchronous/);
  });
});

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
