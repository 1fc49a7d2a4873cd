import { assertNoFailure, fail } from '../../../src';
import { boom, watch } from '../../support';

test('assertNoFailure names its prefix, and keeps the cause', () => {
  const { error } = watch(fail(boom).pipe(assertNoFailure('config'))).completion;
  expect([error.message, error.cause]).toEqual(['config: assertNoFailure met a failure: Error: boom', boom]);
});
