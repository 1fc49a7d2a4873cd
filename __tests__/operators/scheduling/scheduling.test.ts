import { deferred, DispatchQueue, handleEvents, just, prefix, publisher, receiveOn, subscribeOn } from '../../../src';
import { ended, naturals, until, watch } from '../../support';

const [a, b] = [new DispatchQueue('a'), new DispatchQueue('b')];

function logger() {
  const log = [];
  const note = (event) => () => void log.push(`${event} on ${DispatchQueue.current?.label ?? 'none'}`);
  return { log, note, stage: (name) => handleEvents({ receiveOutput: note(name) }) };
}

test('subscribeOn reaches the source from anywhere, and the one nearest the source wins', async () => {
  const { log, note, stage } = logger();
  const source = deferred(() => just(note('source')()));
  await ended(source.pipe(stage('first'), receiveOn(DispatchQueue.main), subscribeOn(a), subscribeOn(b)));
  expect(log).toEqual(['source on a', 'first on a']);
});

test('each receiveOn moves only what follows it', async () => {
  const { log, stage } = logger();
  await ended(just(1).pipe(stage('one'), receiveOn(a), stage('two'), receiveOn(b), stage('three')));
  expect(log).toEqual(['one on none', 'two on a', 'three on b']);
});

test.each([
  ['subscribeOn', subscribeOn, ['subscribe on a', 'request on a', 'cancel on a']],
  ['receiveOn', receiveOn, ['subscribe on none', 'request on none', 'cancel on none']],
])('under %s, where the subscribe, a request and the cancel run', async (_, operator, expected) => {
  const { log, note } = logger();
  const events = handleEvents({
    receiveSubscription: note('subscribe'),
    receiveRequest: note('request'),
    receiveCancel: note('cancel'),
  });
  const subscriber = watch(publisher([1, 2]).pipe(events, operator(a)), 0);
  subscriber.request(1);
  await until(() => subscriber.values.length === 1);
  subscriber.cancel();
  await until(() => log.length === 3);
  expect(log).toEqual(expected);
});

test('demand given during a delivery passes straight through subscribeOn', async () => {
  const schedule = jest.spyOn(b, 'schedule');
  expect((await ended(publisher([1, 2, 3]).pipe(subscribeOn(b)), 1, 1)).values).toEqual([1, 2, 3]);
  expect(schedule).toHaveBeenCalledTimes(1);
  schedule.mockRestore();
});

test('an endless synchronous source under subscribeOn hears a cancel', async () => {
  const source = naturals();
  await ended(publisher(source).pipe(subscribeOn(a), subscribeOn(b), prefix(3)));
  await until(() => source.closed === 1);
  expect(source.read).toBeLessThanOrEqual(4);
});
