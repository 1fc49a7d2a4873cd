import { append, Channel, delay, prefix, publisher, SourceConsumedError } from '../../src';
import { boom, failed, finished, range, sleep, warned, watch } from '../support';

/** Sends without waiting, and gives a live view of how each send has ended. */
function sendAll(channel, values) {
  const states = values.map(() => 'waits');
  values.map(channel.send).forEach((sending, i) =>
    sending.then(
      () => (states[i] = 'sent'),
      () => (states[i] = 'refused'),
    ),
  );
  return async () => (await sleep(), states.join(' '));
}

test('a send resolves when its value is taken or has room', async () => {
  const channel = new Channel({ size: 1 });
  const states = sendAll(channel, range(4));
  expect(await states()).toBe('sent waits waits waits');
  const subscriber = watch(channel, 2);
  expect([await states(), subscriber.values]).toEqual(['sent sent sent waits', [0, 1]]);
});

test.each([finished, failed(boom)])('%j waits behind the values, and later sends reject', async (completion) => {
  const channel = new Channel();
  const states = sendAll(channel, range(2));
  channel.sendCompletion(completion);
  const subscriber = watch(channel, 1);
  await expect(channel.send(2)).rejects.toThrow(/has ended/);
  expect([await states(), subscriber.completion]).toEqual(['sent waits', undefined]);
  subscriber.request(1);
  expect([await states(), subscriber.values, subscriber.completion]).toEqual(['sent sent', [0, 1], completion]);
});

test('after a cancel, the sends that wait and later ones reject', async () => {
  const channel = new Channel();
  const subscriber = watch(channel, 1);
  const states = sendAll(channel, range(3));
  subscriber.cancel();
  expect(await states()).toBe('sent refused refused');
  await expect(channel.send(3)).rejects.toThrow(/cancelled/);
});

test('the value that makes the subscriber leave was still taken', async () => {
  const channel = new Channel();
  const states = sendAll(channel, range(3));
  watch(channel.pipe(prefix(2)));
  expect(await states()).toBe('sent sent refused');
});

test('a send from inside the subscriber waits for its own turn', async () => {
  const channel = new Channel();
  let states;
  const receive = () => void (states ??= sendAll(channel, ['inner']));
  channel.subscribe({
    receiveSubscription: (subscription) => subscription.request(1),
    receive,
    receiveCompletion() {},
  });
  await channel.send('outer');
  expect(await states()).toBe('waits');
});

test('a second subscriber fails, and is told of broadcast', () => {
  const channel = new Channel();
  const first = watch(channel);
  const { error } = watch(channel).completion;
  void channel.send(1);
  expect([error instanceof SourceConsumedError, /broadcast/.test(error.message), first.values]).toEqual([
    true,
    true,
    [1],
  ]);
});

describe('a channel that is handed over', () => {
  const firstOf = async (source) => {
    for await (const value of source) return value;
  };

  test.each([
    ['never reached', (channel) => publisher([0, 1]).pipe(append(channel))],
    ['left long before the end', (channel) => channel.pipe(prefix(1), delay(1))],
  ])('and %s has closed its feed when the loop returns', async (_, use) => {
    let isClosed = false;
    async function* feed() {
      try {
        yield* range(10);
      } finally {
        await sleep(20);
        isClosed = true;
      }
    }
    const channel = new Channel();
    publisher(feed()).subscribe(channel);
    await sleep();
    await firstOf(use(channel));
    expect([isClosed, watch(channel).completion.error.name]).toEqual([true, 'SourceConsumedError']);
  });

  test('and never reached is left for a later subscriber if it has no feed', async () => {
    const channel = new Channel();
    void channel.send(1);
    await firstOf(publisher([0, 1]).pipe(append(channel)));
    expect(await firstOf(channel)).toBe(1);
  });
});

test.each([
  [0, ['unpaced Channel']],
  [Infinity, []],
])('with a size of %p, 3,000 sends that nobody awaits give %p', (size, expected) => {
  const channel = new Channel({ size });
  for (let n = 0; n < 3000; n++) void channel.send(n);
  expect(warned()).toEqual(expected);
});

test('a subclass may have a field named buffer', () => {
  class Recording extends Channel {
    buffer = [];
  }
  const channel = new Recording();
  const subscriber = watch(channel);
  void channel.send(1);
  expect([subscriber.values, channel.buffer]).toEqual([[1], []]);
});
