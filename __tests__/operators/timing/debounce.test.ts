import { debounce } from '../../../src';
import { finished } from '../../support';
import { start } from '../../support/timed';

test.each([
  ['drop', []],
  ['wait', [2]],
])("debounce with onFinish: '%s' gives %j", (onFinish, values) => {
  const { scheduler, source, send, subscriber } = start((clock) => debounce(10, { ...clock, onFinish }));
  send(1, 2);
  source.sendCompletion(finished);
  scheduler.advance(9);
  expect(subscriber).toMatchObject({ values: [], completion: onFinish === 'drop' ? finished : undefined });
  scheduler.advance(1);
  expect(subscriber).toMatchObject({ values, completion: finished });
});
