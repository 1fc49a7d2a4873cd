import { compose, Duplex, PassThrough, Readable } from 'node:stream';
import * as rx from 'rxjs';
import * as C from '../../src';
import * as dropIn from '../../src/rxjs';

export async function ticks(count) {
  for (let i = 0; i < count; i++) await undefined;
}

const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A cursor over `values` that keeps the books. It can fail at a value, and throw as it closes. */
export class Resource {
  opens = 0;
  closes = 0;
  private index = 0;

  constructor(
    private readonly values,
    private readonly pace,
    private readonly faults,
  ) {}

  get isDone() {
    return this.index === this.values.length;
  }

  open() {
    this.opens++;
  }

  readSync() {
    this.faults.onRead?.(this.index);
    return this.values[this.index++];
  }

  read() {
    return ticks(this.pace).then(() => this.readSync());
  }

  closeSync(isAsked) {
    this.closes++;
    this.faults.onClose?.(isAsked);
  }

  /** A loop does not wait behind a pending read, and a generator that ends by itself closes inside one. */
  async close(isAsked) {
    await (isAsked && this.pace % 2 ? turn().then(turn) : ticks(this.pace));
    this.closeSync(isAsked);
  }
}

function* generator(r) {
  let isAsked = false;
  r.open();
  try {
    while (!r.isDone) {
      const value = r.readSync();
      isAsked = true;
      yield value;
      isAsked = false;
    }
  } finally {
    r.closeSync(isAsked);
  }
}

async function* asyncGenerator(r) {
  let isAsked = false;
  r.open();
  try {
    while (!r.isDone) {
      const value = await r.read();
      isAsked = true;
      yield value;
      isAsked = false;
    }
  } finally {
    await r.close(isAsked);
  }
}

function nodeStream(r) {
  r.open();
  return new Readable({
    objectMode: true,
    highWaterMark: 1,
    read() {
      if (r.isDone) return void this.push(null);
      ticks(r.pace)
        .then(() => this.destroyed || this.push(r.readSync()))
        .catch((error) => this.destroy(error));
    },
    destroy(error, done) {
      r.close(error ? error.name === 'AbortError' : !this.readableEnded).then(() => done(error), done);
    },
  });
}

/** As undici's body does, it makes an error of a `destroy()` that has none. */
function abortingStream(r) {
  const stream = nodeStream(r);
  const aborted = () => Object.assign(new Error('Request aborted'), { name: 'AbortError' });
  stream.destroy = (error) =>
    Readable.prototype.destroy.call(stream, error ?? (stream.readableEnded ? null : aborted()));
  return stream;
}

/** As pg-query-stream does, it closes only once its read has returned. */
function queuedStream(r) {
  let reading;
  r.open();
  return new Readable({
    objectMode: true,
    highWaterMark: 1,
    read() {
      if (r.isDone) return void this.push(null);
      reading = r.read().then(
        (value) => void this.push(value),
        (error) => void this.destroy(error),
      );
    },
    destroy(error, done) {
      const isAsked = !error && !this.readableEnded;
      Promise.resolve(reading)
        .then(() => r.close(isAsked))
        .then(() => done(error), done);
    },
  });
}

/**
 * Node's wrappers do not wait for the stream inside them, and drop what it throws as it closes. So it closes at once, and
 * has no such fault.
 */
function innerStream(r) {
  const stream = nodeStream(r);
  stream._destroy = (error, done) => {
    r.closes++;
    done(error);
  };
  return stream;
}

/** A wrapper that is never read never takes hold of the stream inside it, so that is made at the first read. */
async function* lazily(r) {
  yield* innerStream(r);
}

function webStream(r) {
  let isCancelled = false;
  const pull = async (out) => {
    await ticks(r.pace);
    if (isCancelled) return;
    try {
      if (!r.isDone) return out.enqueue(r.readSync());
    } catch (error) {
      r.closes++;
      return out.error(error);
    }
    r.closes++;
    out.close();
  };
  r.open();
  return new ReadableStream({ pull, cancel: () => ((isCancelled = true), r.close(true)) }, { highWaterMark: 0 });
}

const produced = (r) =>
  C.produce(async (send, signal) => {
    r.open();
    try {
      while (!r.isDone) await send(await r.read());
    } finally {
      await r.close(signal.aborted);
    }
  });

/** Its values come from callbacks that do not await their sends, and only its signal stops it. */
function feedByCallbacks(r) {
  return async (send, signal) => {
    r.open();
    try {
      await new Promise((resolve, reject) => {
        const emit = () => {
          if (signal.aborted) return;
          if (r.isDone) return resolve();
          send(r.readSync());
          emitLater();
        };
        const emitLater = () => ticks(r.pace).then(emit).catch(reject);
        signal.addEventListener('abort', resolve);
        emitLater();
      });
    } finally {
      await r.close(signal.aborted);
    }
  };
}

function behindWrapper(work) {
  return (...args) => work(...args);
}

/** Unlike `channel`, its feed is open before anything subscribes. */
function fedChannel(r) {
  const values = new C.Channel();
  C.publisher(generator(r)).subscribe(values);
  return values;
}

function channel(r) {
  return C.deferred(() => {
    const values = new C.Channel();
    C.publisher(observable(r)).subscribe(values);
    return values;
  });
}

const observable = (r) =>
  new rx.Observable((subscriber) => {
    r.open();
    subscriber.add(() => r.closes++);
    while (!r.isDone && !subscriber.closed) subscriber.next(r.readSync());
    subscriber.complete();
  });

/** Each kind of source, over a `Resource`. */
export const SOURCES = {
  generator,
  asyncGenerator,
  nodeStream,
  abortingStream,
  queuedStream,
  streamOfGenerator: (r) => Readable.from(asyncGenerator(r)),
  duplexOfGenerator: (r) => Duplex.from(asyncGenerator(r)),
  mappedStream: (r) => Readable.from(lazily(r)).map((n) => n),
  // Once all is written to the last stream, Node leaves it with no listener for its error, under a native loop too.
  composedStream: (r) =>
    compose(
      innerStream(r),
      new PassThrough({ objectMode: true }).on('error', () => {}),
    ),
  webStream,
  produced,
  producedByCallbacks: (r) => C.produce(feedByCallbacks(r)),
  producedBehindWrapper: (r) => C.produce(behindWrapper(feedByCallbacks(r))),
  channel,
  fedChannel,
  observable,
  dropInGenerator: (r) => dropIn.from(generator(r)),
  dropInAsyncGenerator: (r) => dropIn.from(asyncGenerator(r)),
  dropInNodeStream: (r) => dropIn.defer(() => nodeStream(r)),
  dropInAbortingStream: (r) => dropIn.defer(() => abortingStream(r)),
  dropInBeyondStock: (r) => dropIn.from(asyncGenerator(r)).pipe(rx.map((n) => n)),
  dropInProduced: (r) => produced(r).pipe(dropIn.concatMap(async (n) => n)),
};
