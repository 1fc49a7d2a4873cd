import { EventEmitter } from 'node:events';
import { existsSync, readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import * as rx from 'rxjs';
import * as C from '../../src';
import { filePublisher, writeTo } from '../../src/node';
import { TestPublisher } from '../../src/testing';
import { boom, explode, failed, range, scratchFolder } from '../support';
import { useServer } from '../support/server';

/*
 * A row says how to build a pipeline around one export, in a World `w`:
 *
 *   make       the pipeline
 *   throwing   pipelines in which a callback throws `boom`
 *   bad        calls with a bad argument, by the name of that argument
 *   lossy      it drops what is not owed, so rule 3 does not apply
 *   drops      the stage that its warning names, when it loses a value for lack of demand (rule 9)
 *   unbounded  the docs exempt it from rule 4
 *   noFailure  the World's failure does not come out of it: it has no upstream, handles failures, or finishes first
 *   endless    it does not complete
 *   real       it works in real time, outside the World's clock
 */

const folder = scratchFolder();
const server = useServer((_, response) => response.end('body'));
const openFiles = (path) =>
  existsSync('/proc/self/fd')
    ? readdirSync('/proc/self/fd').filter(
        (fd) => existsSync(`/proc/self/fd/${fd}`) && readlinkSync(`/proc/self/fd/${fd}`) === path,
      ).length
    : 0;

const piped = (create) => (w) => w.numbers().pipe(...[create(w, { scheduler: w.scheduler })].flat());
const operator = (create, { throwing = [], ...rest } = {}) => ({
  make: piped(create),
  throwing: throwing.map(piped),
  ...rest,
});

/** An operator that takes one callback, and its throwing form. */
function withCallback(name, tryName, argument, callback, { before = [], ...rest } = {}) {
  const row = (each) =>
    operator(() => C[each](...before, callback), {
      throwing: [() => C[each](...before, explode)],
      bad: { [argument]: () => C[each](...before, 5) },
      ...rest,
    });
  return { [name]: row(name), [tryName]: row(tryName) };
}

const timed = (name, { bad, ...rest } = {}, ...args) =>
  operator((_, clock) => C[name](10, ...args, clock), {
    bad: {
      ms: () => C[name](-1, ...args),
      scheduler: () => C[name](1, ...args, { scheduler: {} }),
      options: () => C[name](1, ...args, rx.asyncScheduler),
      ...bad,
    },
    ...rest,
  });

const counted = (name, argument, count, rest = {}) =>
  operator(() => C[name](count), { bad: { [argument]: () => C[name](1.5) }, ...rest });

const joined = (name, argument, rest = {}) =>
  operator((w) => C[name](w.numbers()), { bad: { [argument]: () => C[name](5) }, ...rest });

const combined = (name, rest = {}) => ({
  make: (w) => C[name](w.numbers(), w.numbers()),
  bad: { 'input 2': () => C[name]([], null) },
  ...rest,
});

const pushed = (subject, w) => {
  w.push(
    (value) => subject.send(value),
    (ending) => subject.sendCompletion(ending),
  );
  return subject;
};
const state = { lossy: true, noFailure: true, endless: true };
const sum = (total, n) => total + n;
const autoconnect = (connectable) => connectable.autoconnect();

function overPort(w, create) {
  const { port1, port2 } = new MessageChannel();
  C.servePublisher(port1, create);
  w.leaks.push(() => port2.listenerCount('message'));
  w.cleanUps.push(() => port1.close());
  return C.portPublisher(port2);
}

export const TABLE = {
  publisher: {
    make: (w) => {
      const generate = function* () {
        w.opened++;
        try {
          for (let n = 1; n <= w.length; n++) yield w.value(n);
          if (w.ending.type === 'failure') throw w.ending.error;
        } finally {
          w.released++;
        }
      };
      return C.publisher(generate());
    },
    throwing: [
      () => C.publisher({ [Symbol.iterator]: explode }),
      () => C.publisher({ [Symbol.asyncIterator]: explode }),
      () => C.publisher(new rx.Observable(explode)),
    ],
    bad: {
      input: () => C.publisher(5),
      size: () => C.publisher(rx.NEVER, { size: -1 }),
      whenFull: () => C.publisher(rx.NEVER, { whenFull: 'drop' }),
    },
  },
  createPublisher: {
    make: (w) => w.numbers(),
    throwing: [
      () => C.createPublisher(explode),
      () => C.createPublisher(async () => explode()),
      () => C.createPublisher((s) => s.receiveSubscription({ request: explode, cancel() {} })),
    ],
    bad: { receiveSubscriber: () => C.createPublisher() },
  },
  just: { make: () => C.just(1), noFailure: true },
  empty: {
    make: () => C.empty(),
    noFailure: true,
    bad: { completeImmediately: () => C.empty({ completeImmediately: 0 }) },
  },
  fail: { make: () => C.fail(boom) },
  record: {
    make: (w) => C.record(range(w.length), w.ending),
    bad: { values: () => C.record(1, C.Completion.finished), completion: () => C.record([], 'finished') },
  },
  deferred: {
    make: (w) => C.deferred(() => w.numbers()),
    throwing: [() => C.deferred(explode)],
    bad: { create: () => C.deferred(C.just(1)) },
  },
  task: {
    make: (w) => C.task(async () => (w.ending.type === 'failure' ? Promise.reject(w.ending.error) : 1)),
    throwing: [() => C.task(explode)],
    bad: { work: () => C.task(Promise.resolve()) },
    real: true,
  },
  produce: {
    make: (w) =>
      C.produce(async (send) => {
        w.opened++;
        try {
          for (let n = 1; n <= w.length; n++) await send(w.value(n));
          if (w.ending.type === 'failure') throw w.ending.error;
        } finally {
          w.released++;
        }
      }),
    throwing: [() => C.produce(explode), () => C.produce(async () => explode())],
    bad: { work: () => C.produce() },
    real: true,
  },
  Future: {
    make: (w) => new C.Future((resolve, reject) => (w.ending.type === 'failure' ? reject(w.ending.error) : resolve(1))),
    throwing: [() => new C.Future(explode), () => new C.Future(async () => explode())],
    bad: { work: () => new C.Future() },
  },
  PassthroughSubject: {
    make: (w) => pushed(new C.PassthroughSubject(), w),
    lossy: true,
    drops: 'PassthroughSubject',
    bad: { onDrop: () => new C.PassthroughSubject({ onDrop: 1 }) },
  },
  ReplaySubject: {
    make: (w) => pushed(new C.ReplaySubject(2), w),
    lossy: true,
    drops: 'ReplaySubject',
    bad: { size: () => new C.ReplaySubject(), onDrop: () => new C.ReplaySubject(1, { onDrop: 1 }) },
  },
  CurrentValueSubject: { make: (w) => pushed(new C.CurrentValueSubject(0), w), lossy: true },
  Published: {
    make: (w) => {
      const property = new C.Published(0);
      w.push((value) => (property.value = value));
      return property;
    },
    ...state,
  },
  ObservableObject: {
    make: (w) => {
      const model = new C.ObservableObject();
      const property = model.published(0);
      w.push((value) => (property.value = value));
      return model.objectWillChange;
    },
    ...state,
  },
  propertyPublisher: {
    make: (w) => {
      const object = { n: 0 };
      w.push((value) => (object.n = value));
      w.leaks.push(() => Number('set' in Object.getOwnPropertyDescriptor(object, 'n')));
      return C.propertyPublisher(object, 'n');
    },
    throwing: [
      () => C.propertyPublisher(Object.defineProperty({}, 'n', { configurable: true, get: explode, set() {} }), 'n'),
    ],
    bad: { object: () => C.propertyPublisher(null, 'n'), key: () => C.propertyPublisher({}, 'n') },
    ...state,
  },
  eventPublisher: {
    make: (w) => {
      const emitter = new EventEmitter();
      w.push((value) => emitter.emit('n', value));
      w.leaks.push(() => emitter.listenerCount('n'));
      return C.eventPublisher(emitter, 'n');
    },
    bad: { target: () => C.eventPublisher({}, 'n'), name: () => C.eventPublisher(new EventTarget()) },
    drops: 'eventPublisher',
    ...state,
  },
  timerPublisher: {
    make: (w) =>
      C.timerPublisher(1, { scheduler: w.scheduler })
        .autoconnect()
        .pipe(C.prefixUntilOutputFrom(rx.timer(w.length + 0.5, w.scheduler))),
    bad: { interval: () => C.timerPublisher(0) },
    lossy: true,
    noFailure: true,
  },
  dataTaskPublisher: {
    make: (w) => {
      w.leaks.push(() => server.open);
      return C.dataTaskPublisher(server.url).pipe(C.map(({ data }) => data.length));
    },
    bad: { input: () => C.dataTaskPublisher(5), init: () => C.dataTaskPublisher(server.url, 'POST') },
    real: true,
    noFailure: true,
  },
  filePublisher: {
    make: (w) => {
      const path = join(folder, `${w.length}.bin`);
      writeFileSync(path, new Uint8Array(range(w.length)));
      w.leaks.push(() => openFiles(path));
      return filePublisher(path, { chunkSize: 1 });
    },
    bad: { path: () => filePublisher(3), chunkSize: () => filePublisher('a', { chunkSize: 0 }) },
    real: true,
    noFailure: true,
  },
  portPublisher: {
    make: (w) => overPort(w, () => w.numbers()),
    bad: { port: () => C.portPublisher({}) },
    real: true,
  },
  servePublisher: {
    make: (w) => overPort(w, () => w.numbers().pipe(C.collect(2))),
    throwing: [(w) => overPort(w, explode)],
    bad: { port: () => C.servePublisher(null, C.just), create: () => C.servePublisher({ on() {}, postMessage() {} }) },
    real: true,
  },
  TestPublisher: {
    make: (w) => {
      const source = new TestPublisher();
      w.push(
        (value) => source.demands[0] > 0 && source.send(value),
        (ending) => source.sendCompletion(ending),
      );
      w.leaks.push(() => source.demands.length);
      return source;
    },
    lossy: true,
  },
  zip: combined('zip'),
  merge: combined('merge', { unordered: true }),
  combineLatest: combined('combineLatest', { lossy: true }),
  mergeMany: {
    make: (w) => C.mergeMany(new Set([w.numbers(), w.numbers()])),
    bad: { inputs: () => C.mergeMany(5) },
    unordered: true,
  },

  ...withCallback('map', 'tryMap', 'transform', (n) => n * 2),
  ...withCallback('scan', 'tryScan', 'next', sum, { before: [0] }),
  ...withCallback('filter', 'tryFilter', 'isIncluded', (n) => n % 2 === 0),
  ...withCallback('compactMap', 'tryCompactMap', 'transform', (n) => (n % 2 ? n : null)),
  ...withCallback('removeDuplicates', 'tryRemoveDuplicates', 'areEqual', (a, b) => a >> 1 === b >> 1),
  ...withCallback('first', 'tryFirst', 'where', (n) => n > 2, { noFailure: true }),
  ...withCallback('last', 'tryLast', 'where', (n) => n < 4),
  ...withCallback('dropWhile', 'tryDropWhile', 'predicate', (n) => n < 3),
  ...withCallback('prefixWhile', 'tryPrefixWhile', 'predicate', (n) => n < 1e6),
  ...withCallback('reduce', 'tryReduce', 'next', sum, { before: [0] }),
  ...withCallback('min', 'tryMin', 'areInIncreasingOrder', (a, b) => a < b),
  ...withCallback('max', 'tryMax', 'areInIncreasingOrder', (a, b) => a < b),
  ...withCallback('containsWhere', 'tryContainsWhere', 'predicate', (n) => n < 0),
  ...withCallback('allSatisfy', 'tryAllSatisfy', 'predicate', (n) => n > 0),
  replaceNil: operator(() => C.replaceNil(0)),
  flatMap: operator((w) => C.flatMap(() => w.numbers(2), { maxPublishers: 2 }), {
    throwing: [() => C.flatMap(explode)],
    bad: {
      transform: () => C.flatMap(),
      maxPublishers: () => C.flatMap(C.just, { maxPublishers: 0 }),
      options: () => C.flatMap(C.just, 4),
      ordered: () => C.flatMap(C.just, { ordered: 'yes' }),
      key: () => C.flatMap(C.just, { key: 'id' }),
    },
    unordered: true,
  }),
  'flatMap, ordered': operator((w) => C.flatMap(() => w.numbers(2), { maxPublishers: 2, ordered: true }), {
    throwing: [() => C.flatMap(explode, { ordered: true })],
  }),
  'flatMap, by key': operator((w) => C.flatMap(() => w.numbers(2), { maxPublishers: 3, key: (n) => n % 2 }), {
    throwing: [() => C.flatMap(explode, { key: String }), () => C.flatMap(C.just, { key: explode })],
    unordered: true,
  }),
  asyncMap: operator(() => C.asyncMap(async (n, signal) => signal.aborted || +n, { concurrency: 2 }), {
    throwing: [() => C.asyncMap(explode), () => C.asyncMap((n) => explode(n)), () => C.asyncMap(async () => explode())],
    bad: {
      transform: () => C.asyncMap(),
      concurrency: () => C.asyncMap(String, { concurrency: 0 }),
      ordered: () => C.asyncMap(String, { ordered: 1 }),
      key: () => C.asyncMap(String, { key: 1 }),
      onError: () => C.asyncMap(String, { onError: 'skip' }),
      options: () => C.asyncMap(String, { maxPublishers: 2 }),
    },
    real: true,
  }),
  perKey: operator(
    () =>
      C.perKey(
        (n) => n % 2,
        (values) => values.pipe(C.collect(2)),
      ),
    {
      throwing: [
        () => C.perKey(explode, C.count()),
        () => C.perKey(String, explode),
        () => C.perKey(String, C.map(explode)),
      ],
      bad: {
        keyOf: () => C.perKey('id', C.count()),
        pipeline: () => C.perKey(String),
        maxKeys: () => C.perKey(String, C.count(), { maxKeys: 0 }),
        size: () => C.perKey(String, C.count(), { size: 0 }),
        options: () => C.perKey(String, C.count(), { maxPublishers: 2 }),
      },
      unordered: true,
    },
  ),
  'perKey, past maxKeys': operator(
    (_, clock) => C.perKey(Number, (values) => values.pipe(C.delay(3, clock)), { maxKeys: 2, size: 2 }),
    { unordered: true },
  ),
  'perKey, with pipelines that finish': operator(() => C.perKey(Boolean, (values) => values.pipe(C.prefix(1)))),
  'asyncMap, with onError': operator(() => C.asyncMap(async (n) => (n % 2 ? +n : explode()), { onError() {} }), {
    throwing: [() => C.asyncMap(() => Promise.reject(1), { onError: async () => explode() })],
    real: true,
  }),
  'decode, with onError': operator(() => [C.map((n) => (n % 2 ? `${n}` : '?')), C.decode(Number, { onError() {} })], {
    throwing: [() => [C.map(() => '?'), C.decode(Number, { onError: explode })]],
  }),
  'rateLimit, by cost': operator((_, clock) => C.rateLimit(5, 10, { ...clock, cost: (n) => n % 4 }), {
    throwing: [() => C.rateLimit(5, 10, { cost: explode })],
  }),
  'share, with reset': operator(() => C.share({ replay: 2, reset: true }), { lossy: true, drops: 'share' }),
  readAhead: counted('readAhead', 'count', 3),
  compose: operator(() => C.compose(C.dropFirst(), C.collect(2)), {
    bad: { 'operator 2': () => C.compose(C.count(), 5) },
  }),
  withLatestFrom: joined('withLatestFrom', 'other'),
  rateLimit: operator((_, clock) => C.rateLimit(2, 10, clock), {
    bad: {
      cost: () => C.rateLimit(1, 1, { cost: 2 }),
      count: () => C.rateLimit(0, 1),
      ms: () => C.rateLimit(1),
      options: () => C.rateLimit(1, 1, 5),
    },
  }),
  RateLimiter: operator((_, clock) => C.rateLimit(new C.RateLimiter(2, 10, clock)), {
    bad: { count: () => new C.RateLimiter(0, 1), options: () => new C.RateLimiter(1, 1, 5) },
  }),
  'collect, by weight': operator(() => C.collect(4, { maxWeight: 5, weight: () => 2, onFailure: 'flush' }), {
    throwing: [() => C.collect(4, { maxWeight: 5, weight: explode })],
  }),
  'collectByTimeOrCount, by weight': operator(
    (_, clock) => C.collectByTimeOrCount(10, 4, { ...clock, maxWeight: 5, weight: () => 2, onFailure: 'flush' }),
    { throwing: [(_, clock) => C.collectByTimeOrCount(10, 4, { ...clock, maxWeight: 5, weight: explode })] },
  ),
  broadcast: operator(() => C.broadcast({ size: 3 }), {
    bad: { subscribers: () => C.broadcast({ subscribers: Infinity }), size: () => C.broadcast({ size: 0 }) },
  }),
  FlowMonitor: operator(() => new C.FlowMonitor().probe('p'), {
    bad: { scheduler: () => new C.FlowMonitor({ scheduler: 1 }) },
  }),
  Channel: {
    make: (w) => {
      const channel = new C.Channel({ size: 2 });
      w.numbers().subscribe(channel);
      return channel;
    },
    bad: { size: () => new C.Channel({ size: -1 }) },
    real: true,
  },
  writeTo: {
    make: (w) => {
      const stream = new PassThrough({ objectMode: true, highWaterMark: 1 });
      writeTo(w.numbers(), stream).catch(() => {});
      return C.publisher(stream);
    },
    bad: {
      source: () => writeTo(5, new PassThrough()),
      writable: () => writeTo([], new WritableStream()),
      end: () => writeTo([], new PassThrough(), { end: 0 }),
      signal: () => writeTo([], new PassThrough(), { signal: 0 }),
    },
    real: true,
  },
  switchToLatest: { make: (w) => C.just(w.numbers()).pipe(C.switchToLatest()) },
  replaceEmpty: operator(() => C.replaceEmpty(0)),
  ignoreOutput: operator(() => C.ignoreOutput()),
  outputAt: counted('outputAt', 'index', 2, { noFailure: true }),
  outputIn: operator(() => C.outputIn(2, Infinity), {
    bad: { start: () => C.outputIn(-1, 2), end: () => C.outputIn(2, 1) },
  }),
  dropFirst: counted('dropFirst', 'count', 2),
  prefix: counted('prefix', 'count', 4, { noFailure: true }),
  dropUntilOutputFrom: joined('dropUntilOutputFrom', 'other'),
  prefixUntilOutputFrom: operator(
    (w) => C.prefixUntilOutputFrom(w.numbers().pipe(C.delay(1e6, { scheduler: w.scheduler }))),
    {
      throwing: [() => C.prefixUntilOutputFrom(C.deferred(explode))],
      bad: { other: () => C.prefixUntilOutputFrom() },
    },
  ),
  collect: counted('collect', 'count', 4),
  count: operator(() => C.count()),
  contains: operator(() => C.contains(-1)),
  append: joined('append', 'input'),
  prepend: joined('prepend', 'input'),
  zipWith: joined('zipWith', 'input 1', { throwing: [() => C.zipWith([1], explode)] }),
  combineLatestWith: joined('combineLatestWith', 'input 1', {
    throwing: [() => C.combineLatestWith([1], explode)],
    lossy: true,
  }),
  mergeWith: joined('mergeWith', 'input 1', { unordered: true }),
  ...Object.fromEntries(
    ['catchError', 'tryCatch'].map((name) => [
      name,
      {
        make: (w) => w.numbers(2, failed('first')).pipe(C[name](() => w.numbers())),
        throwing: [() => C.fail(1).pipe(C[name](explode))],
        bad: { handler: () => C[name](C.just(1)) },
      },
    ]),
  ),
  replaceError: { make: (w) => w.numbers(w.length, failed(boom)).pipe(C.replaceError(0)), noFailure: true },
  mapError: operator(() => C.mapError((error) => error), {
    throwing: [() => [C.append(C.fail(1)), C.mapError(explode)]],
    bad: { transform: () => C.mapError() },
  }),
  setFailureType: operator(() => C.setFailureType()),
  assertNoFailure: operator(() => C.assertNoFailure(), { bad: { prefix: () => C.assertNoFailure(1) } }),
  retry: operator((_, clock) => [C.append(C.fail(boom)), C.retry(2, { delay: 5, ...clock })], {
    throwing: ['delay', 'when'].map((option) => () => [C.append(C.fail(1)), C.retry(1, { [option]: explode })]),
    bad: { count: () => C.retry(NaN), delay: () => C.retry(1, { delay: -1 }), when: () => C.retry(1, { when: true }) },
  }),
  delay: timed('delay'),
  debounce: operator((_, clock) => C.debounce(10, { onFinish: 'wait', ...clock }), {
    bad: { ms: () => C.debounce(NaN), onFinish: () => C.debounce(1, { onFinish: 'flush' }) },
    drops: 'debounce',
    lossy: true,
  }),
  throttle: timed('throttle', {
    lossy: true,
    drops: 'throttle',
    bad: { latest: () => C.throttle(1, { latest: 'yes' }) },
  }),
  timeout: operator((_, clock) => C.timeout(1e9, clock), {
    throwing: [(_, clock) => [C.append(rx.NEVER), C.timeout(1, { customError: explode, ...clock })]],
    bad: { ms: () => C.timeout('1'), customError: () => C.timeout(1, { customError: boom }) },
  }),
  idleTimeout: timed('idleTimeout'),
  keepLatest: operator(() => C.keepLatest(), { lossy: true }),
  measureInterval: operator((_, clock) => C.measureInterval(clock), {
    bad: { scheduler: () => C.measureInterval({ scheduler: null }) },
    lossy: true,
  }),
  collectByTime: timed('collectByTime', { unbounded: true }),
  collectByTimeOrCount: timed('collectByTimeOrCount', { bad: { count: () => C.collectByTimeOrCount(1, 0) } }, 2),
  subscribeOn: operator((w) => C.subscribeOn(w.scheduler), { bad: { scheduler: () => C.subscribeOn() } }),
  receiveOn: operator((w) => C.receiveOn(w.scheduler), {
    throwing: [() => C.receiveOn({ now: Date.now, schedule: explode })],
    bad: { scheduler: () => C.receiveOn('main') },
  }),
  'share, with replay': operator(() => C.share({ replay: 2 }), { lossy: true, drops: 'share' }),
  'multicast, through a subject of RxJS': operator(() => [C.multicast(new rx.Subject()), autoconnect], {
    unbounded: true,
  }),
  share: operator(() => C.share(), {
    lossy: true,
    drops: 'share',
    bad: {
      reset: () => C.share({ reset: 1 }),
      replay: () => C.share({ replay: -1 }),
      onDrop: () => C.share({ onDrop: 1 }),
    },
  }),
  makeConnectable: operator(() => [C.makeConnectable(), autoconnect], { lossy: true, drops: 'makeConnectable' }),
  multicast: operator(() => [C.multicast(() => new C.CurrentValueSubject(0)), autoconnect], {
    throwing: [() => [C.multicast(explode), autoconnect]],
    bad: { subject: () => C.multicast(C.just(1)), onDrop: () => C.multicast(() => {}, { onDrop: 1 }) },
    lossy: true,
  }),
  buffer: operator(() => C.buffer({ size: 3, prefetch: 'keepFull' }), {
    throwing: [() => [C.buffer({ size: 1, prefetch: 'byRequest', whenFull: explode }), C.zipWith([1, 2])]],
    bad: {
      options: () => C.buffer(3),
      size: () => C.buffer({ size: 0, prefetch: 'keepFull' }),
      prefetch: () => C.buffer({ size: 1 }),
    },
  }),
  through: operator(() => C.through(rx.pairwise(), rx.mergeAll()), {
    throwing: [() => C.through(rx.map(explode)), () => C.through(explode)],
    bad: { 'operator 1': () => C.through(5) },
  }),
  lines: operator(() => [C.map((n) => `${n}\n${n}`), C.lines()], {
    bad: { encoding: () => C.lines({ encoding: 'klingon' }), maxLength: () => C.lines({ maxLength: -1 }) },
  }),
  decode: operator(() => [C.map(String), C.decode()], {
    throwing: [() => [C.map(String), C.decode(explode)]],
    bad: { schema: () => C.decode(null), onError: () => C.decode(Number, { onError: 'skip' }) },
  }),
  encode: operator(() => C.encode(), { throwing: [() => [C.map(() => ({ toJSON: explode })), C.encode()]] }),
  handleEvents: operator(() => C.handleEvents(), {
    throwing: ['Subscription', 'Output', 'Completion', 'Request'].map(
      (event) => () => C.handleEvents({ [`receive${event}`]: explode }),
    ),
    bad: {
      receiveOutput: () => C.handleEvents({ receiveOutput: 1 }),
      options: () => C.handleEvents({ receiveValue() {} }),
    },
  }),
  print: operator(() => C.print('', () => {}), {
    throwing: [() => C.print('', explode)],
    bad: { prefix: () => C.print(1), write: () => C.print('', 1) },
  }),
  breakpoint: operator(() => C.breakpoint(), {
    throwing: [() => C.breakpoint({ receiveOutput: explode })],
    bad: { receiveOutput: () => C.breakpoint({ receiveOutput: true }) },
  }),
  breakpointOnError: operator(() => C.breakpointOnError()),
  toReadableStream: {
    make: (w) => C.publisher(C.toReadableStream(w.numbers())),
    bad: { publisher: () => C.toReadableStream(5) },
    real: true,
  },
};

/** The exports that are neither a source nor an operator. */
export const NOT_STREAMS = `AnyCancellable CancellableSet Completion Demand Publisher ConnectablePublisher DispatchQueue
  ImmediateScheduler BufferOverflowError DemandExceededError DecodingError EncodingError URLError TestScheduler
  TestSubscriber verifyPublisher diagnostics SourceConsumedError`.split(/\s+/);
