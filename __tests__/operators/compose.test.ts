import * as C from '../../src';
import { naturals, watch } from '../support';

test('compose applies its operators in order, and keeps demand', () => {
  const source = naturals();
  const odd = C.compose(
    C.filter((n) => n % 2),
    C.map(String),
  );
  expect([watch(C.publisher(source).pipe(odd), 2).values, source.read]).toEqual([['1', '3'], 4]);
});
