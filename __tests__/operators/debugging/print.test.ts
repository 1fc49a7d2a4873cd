import { just, print, record } from '../../../src';
import { boom, failed, watch } from '../../support';

test("print writes Combine's lines", () => {
  const log = [];
  watch(record([{ id: 1 }, 'two'], failed(boom)).pipe(print('p', (line) => log.push(line))), 1, 1);
  expect(log).toEqual([
    'p: receive subscription: (Publisher)',
    'p: request max: (1)',
    'p: receive value: ({"id":1})',
    'p: request max: (1) (synchronous)',
    'p: receive value: (two)',
    'p: request max: (1) (synchronous)',
    'p: receive error: (Error: boom)',
  ]);
});

test('print goes to the console by default, and takes a value that has no text', () => {
  const log = jest.spyOn(console, 'log').mockImplementation();
  watch(just(Object.create(null)).pipe(print()));
  expect(log.mock.calls.flat().slice(1)).toEqual([
    'request unlimited',
    'receive value: ([object Object])',
    'receive finished',
  ]);
  log.mockRestore();
});
