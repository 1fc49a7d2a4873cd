import { finished, range, watch } from '../support';

// What `just` takes for an index depends on the calls before, so each test has a copy of its own.
let rx, just, warnings;
beforeEach(() => {
  jest.resetModules();
  rx = jest.requireActual('rxjs');
  const library = jest.requireActual('../../src');
  just = library.just;
  warnings = [];
  library.diagnostics.onWarning = ({ message }) => warnings.push(message);
});

test.each([[[1, 2]], [[10, 20]], [[1, -1]], [[1, 0.5]], [[1, 2, 3]], [['a', 'b']]])('just(...%j) warns', (values) => {
  just(...values);
  just(...values);
  expect(warnings).toEqual(Array(2).fill('just: argument 2 is ignored, as is any after it'));
});

test.each(['mergeMap', 'concatMap', 'switchMap', 'exhaustMap', 'map', 'delayWhen'])('rx.%s(just) does not', (name) => {
  const source = new rx.Subject();
  for (const n of range(20)) {
    source.pipe(rx[name](just)).subscribe();
    source.next(n);
  }
  expect(warnings).toEqual([]);
});

test("nor does RxJS's retry, which counts from 1, or its catchError", () => {
  const failing = rx.throwError(() => 'offline');
  failing.pipe(rx.retry({ count: 5, delay: just }), rx.catchError(just)).subscribe();
  expect(warnings).toEqual([]);
});

test("nor do an array's map and Array.from", () => {
  const sparse = Object.assign([], { 50: 'a' });
  sparse.map(just);
  Array.from('abcde', just);
  expect(warnings).toEqual([]);
});

test("a second value still warns after an array's map, and beyond the indexes so far", () => {
  range(10).map(just);
  just(1, 2);
  rx.range(0, 10).pipe(rx.mergeMap(just)).subscribe();
  just(10, 20);
  expect(warnings).toHaveLength(2);
});

test('just() publishes one undefined', () => {
  expect(watch(just())).toMatchObject({ values: [undefined], completion: finished });
});
