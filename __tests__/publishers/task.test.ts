import * as C from '../../src';
import { boom, finished, sleep, watch } from '../support';

describe('task', () => {
  test('starts at the first request, and again for each retry', async () => {
    const work = jest.fn().mockRejectedValueOnce(boom).mockResolvedValue('done');
    const subscriber = watch(C.task(work).pipe(C.retry(1)), 0);
    expect(work).not.toHaveBeenCalled();
    subscriber.request(5);
    await sleep();
    expect([subscriber.values, subscriber.completion, work.mock.calls.length]).toEqual([['done'], finished, 2]);
  });

  test('is aborted by a cancel, and not once it has ended', async () => {
    const signals = [];
    const start = (work) => watch(C.task((signal) => signals.push(signal) && work(signal)).pipe(C.first()));
    start((signal) => new Promise((_, reject) => (signal.onabort = reject))).cancel();
    start(async () => 1);
    start(() => Promise.reject(boom));
    await sleep();
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false, false]);
  });
});
