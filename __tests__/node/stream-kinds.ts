import { once } from 'node:events';
import * as C from '../../src';
import { writeTo } from '../../src/node';
import { boom, ended, failed, finished, range, sleep, until, watch } from '../support';

/** What must hold for every library of streams. */
export function testStreams({ Readable, Writable, Duplex }) {
  const last = (args) => args.at(-1);
  const quiet = (options = {}) => new Readable({ objectMode: true, read: (done) => done?.call?.(), ...options });
  const slowWrites = (written) => ({
    objectMode: true,
    write: (value, ...args) => setTimeout(() => [written.push(value), last(args)()], 2),
  });
  function halfOpen(written, values) {
    const duplex = new Duplex({ read: (done) => done?.call?.(), ...slowWrites(written) });
    values.forEach((value) => duplex.push(value));
    return duplex;
  }
  const reply = C.asyncMap((n) => sleep(3).then(() => `re ${n}`));

  test('values that come one by one are all read, the falsy ones too', async () => {
    const stream = quiet();
    const subscriber = watch(C.publisher(stream));
    for (const value of [0, '', false, 1, null]) await sleep(1).then(() => stream.push(value));
    await until(() => subscriber.completion);
    expect(subscriber).toMatchObject({ values: [0, '', false, 1], completion: finished });
  });

  describe.each([
    ['destroy(error)', (stream) => stream.destroy(boom)],
    ["emit('error')", (stream) => stream.emit('error', boom)],
  ])('%s', (_, fail) => {
    test.each([0, 10])('%i ms before the first subscription is its failure', async (ms) => {
      const stream = quiet();
      const source = C.publisher(stream);
      fail(stream);
      if (ms) await sleep(ms);
      expect((await ended(source)).completion).toEqual(failed(boom));
      await until(() => stream.destroyed);
    });

    test.each([0, 1])('with a demand of %i is the failure of the next read', async (demand) => {
      const stream = quiet();
      const subscriber = watch(C.publisher(stream), demand);
      await sleep(2);
      fail(stream);
      await sleep(2);
      subscriber.request(1);
      await until(() => subscriber.completion && stream.destroyed);
      expect(subscriber.completion).toEqual(failed(boom));
    });
  });

  test.each(['before', 'during'])('a stream that is destroyed %s the reading has not finished', async (when) => {
    const stream = quiet();
    if (when === 'before') stream.destroy();
    else setTimeout(() => stream.destroy(), 15);
    await sleep(5);
    expect((await ended(C.publisher(stream))).completion.error.code).toBe('ERR_STREAM_PREMATURE_CLOSE');
  });

  test.each([undefined, boom])('a loop waits for an asynchronous destroy, and throws its %p', async (error) => {
    let isClosed = false;
    const stream = quiet({ destroy: (...args) => setTimeout(() => [(isClosed = true), last(args)(error)], 10) });
    stream.push(1);
    const loop = async () => {
      for await (const value of C.publisher(stream).values) if (value) break;
    };
    expect([await loop().catch((thrown) => thrown), isClosed]).toEqual([error, true]);
  });

  test('a Duplex can be answered after its end', async () => {
    const written = [];
    const duplex = halfOpen(written, [1, 2, null]);
    await writeTo(C.publisher(duplex).pipe(C.collect(), reply), duplex);
    expect(written).toEqual(['re 1,2']);
  });

  test.each([0, 1])('a Duplex that is left after %i values is answered, and then destroyed', async (count) => {
    const written = [];
    const duplex = halfOpen(written, [1, 2]);
    await writeTo(C.publisher(duplex).pipe(C.prefix(count), C.count(), reply), duplex);
    await until(() => duplex.destroyed);
    expect(written).toEqual([`re ${count}`]);
  });

  test('a cancel destroys a Duplex that the pipeline does not write to', async () => {
    const duplex = halfOpen([], []);
    watch(C.publisher(duplex)).cancel();
    await once(duplex, 'close');
    expect(duplex.destroyed).toBe(true);
  });

  test.each([true, false])('writeTo with end: %s resolves once all is written', async (end) => {
    const written = [];
    await writeTo(range(20, 1), new Writable(slowWrites(written)), { end });
    expect(written).toEqual(range(20, 1));
  });

  test.each([true, false])('writeTo with end: %s rejects when the last write fails', async (end) => {
    const stream = new Writable({ objectMode: true, write: (...args) => setTimeout(last(args), 20, boom) });
    await expect(writeTo([1], stream, { end })).rejects.toBe(boom);
  });
}
