import { Readable } from 'node:stream';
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
  webStream,
  produced,
  channel,
  observable,
  dropInGenerator: (r) => dropIn.from(generator(r)),
  dropInAsyncGenerator: (r) => dropIn.from(asyncGenerator(r)),
  dropInNodeStream: (r) => dropIn.defer(() => nodeStream(r)),
  dropInBeyondStock: (r) => dropIn.from(asyncGenerator(r)).pipe(rx.map((n) => n)),
  dropInProduced: (r) => produced(r).pipe(dropIn.concatMap(async (n) => n)),
};
