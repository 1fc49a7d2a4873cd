import { createPublisher, delay, publisher, record } from '../../src';
import { TestPublisher, TestScheduler, TestSubscriber, verifyPublisher } from '../../src/testing';
import { boom, explode, failed, finished, range, watch } from '../support';

const quickly = { timeout: 30, quiet: 1 };

/** A correct publisher of `count` values, but for the one named fault. */
const withFault = (fault) => (count) =>
  createPublisher((subscriber) => {
    let [sent, owed, sending, over] = [0, 0, false, false];
    const send = () => {
      if (sending && fault !== 'recurses') return;
      sending = true;
      while (!over && sent < count && (owed > 0 || fault === 'overruns')) {
        owed--;
        const more = subscriber.receive(sent++);
        if (fault !== 'forgets returned demand') owed += more;
      }
      sending = false;
      if (over || sent < count || fault === 'never finishes') return;
      over = true;
      subscriber.receiveCompletion(finished);
      if (fault === 'finishes twice') subscriber.receiveCompletion(finished);
    };
    const subscription = {
      request: (demand) => send((owed += demand)),
      cancel: () => (over ||= fault !== 'ignores cancel'),
    };
    if (fault === 'sends first') subscriber.receive(0);
    if (fault !== 'never subscribes') subscriber.receiveSubscription(subscription);
    if (fault === 'subscribes twice') subscriber.receiveSubscription(subscription);
  });

describe('verifyPublisher', () => {
  test.each([
    ['a custom publisher', withFault('none')],
    ['an array', range],
    ['an iterator', (n) => new Set(range(n))],
    ['a slow pipeline', (n) => publisher(range(n)).pipe(delay(3))],
  ])('accepts %s', (_, create) => expect(verifyPublisher(create, { quiet: 1 })).resolves.toBeUndefined());

  test.each([
    ['overruns', /rule 2 .*not requested/],
    ['finishes twice', /rule 1 .*completed twice/],
    ['ignores cancel', /rule 1 .*after a cancel/],
    ['recurses', /rule 5 .*recursed/],
    ['forgets returned demand', /rule 3 .*stalled after 1 of 5/],
    ['never finishes', /rule 3 .*stalled after 3 of 3/],
    ['never subscribes', /rule 1 .*no subscription/],
    ['subscribes twice', /rule 1 .*second subscription/],
    ['sends first', /rule 1 .*before the subscription/],
  ])('rejects a publisher that %s', (fault, message) =>
    expect(verifyPublisher(withFault(fault), quickly)).rejects.toThrow(message),
  );

  test.each([
    ['is one value short', (n) => range(n - 1), /sent 2 values, not 3/],
    ['fails', (n) => record(range(n), failed(boom)), /failed.*boom/],
    ['rejects', () => createPublisher(async () => explode()), /verifyPublisher: .*rule/],
    ['overruns behind an operator', (n) => withFault('overruns')(n).pipe(delay(0)), /rule 2/],
  ])('rejects a publisher that %s', (_, create, message) =>
    expect(verifyPublisher(create, quickly)).rejects.toThrow(message),
  );

  test('refuses a bad argument', () => expect(verifyPublisher(5)).rejects.toThrow(/^verifyPublisher: create/));
});

test('TestPublisher records demand, and will not lose a value', () => {
  const source = new TestPublisher();
  const [one, none] = [watch(source, 1, 2), watch(source, 0)];
  source.send('a');
  one.cancel();
  expect([one.values, none.values]).toEqual([['a'], []]);
  expect(source).toMatchObject({ requests: [1, 2], subscriptionCount: 2, cancelCount: 1 });
  expect(() => source.send('b')).toThrow(/no subscriber has requested/);
});

test('TestSubscriber says when it is not subscribed', () => {
  expect(() => new TestSubscriber().request(1)).toThrow(/not subscribed/);
});

test('TestScheduler runs jobs by time, and those of one time in order, however they were scheduled', () => {
  const [scheduler, ran] = [new TestScheduler(), []];
  const jobs = range(3000).map((n) => ({ n, time: (n * 7919) % 1009 }));
  const actions = jobs.map((job) => scheduler.schedule(() => void ran.push(job), job.time));
  actions.forEach((action, index) => jobs[index].time % 3 === 0 && action.unsubscribe());
  scheduler.run();
  expect(ran).toEqual(jobs.filter(({ time }) => time % 3 !== 0).sort((a, b) => a.time - b.time));
});
