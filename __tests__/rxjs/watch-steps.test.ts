import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import * as R from '../../src/rxjs';
import { collectGarbage, range, sleep, warnings } from '../support';
import { nextTurn, restorePacing } from './support';

restorePacing();
let steps;
beforeEach(() => void (steps = R.watchSteps()));
afterEach(() => steps.stop());

const never = () => R.NEVER;
const three = () => new R.Observable((to) => range(3).forEach((n) => to.next(n)));
const lineAt = (place) => readFileSync(__filename, 'utf8').split('\n')[Number(place.split(':').at(-2)) - 1];

test('a row gives the file and line, in the order first subscribed, summed over subscriptions', () => {
  const jobs = new R.Subject();
  const early = jobs.pipe(R.concatMap(never)); // made first
  const late = () => jobs.pipe(R.mergeMap(never, 2)); // subscribed first
  const runs = [late(), late(), early].map((source) => source.subscribe());
  range(5).forEach((n) => jobs.next(n));
  const rows = steps.snapshot();
  expect(rows.map(({ place }) => place.startsWith(__filename) && lineAt(place).split('// ')[1])).toEqual([
    'subscribed first',
    'made first',
  ]);
  expect(rows).toMatchObject([
    { stage: 'mergeMap', limit: 2, running: 4, waiting: 6, mostWaiting: 6 },
    { stage: 'concatMap', limit: 1, running: 1, waiting: 4, mostWaiting: 4 },
  ]);
  runs.forEach((running) => running.unsubscribe());
  expect(steps.snapshot()[0]).toMatchObject({ running: 0, waiting: 0, mostWaiting: 6 });
});

describe.each([0, 16, Infinity])('with a read-ahead of %p, three values tell', (readAhead) => {
  beforeEach(() => void (R.pacing.readAhead = readAhead));
  const save = () => R.concatMap(nextTurn);
  const unlessReadingAhead = readAhead ? undefined : 'an array or a queue above it';

  test.each([
    [undefined, 'an array', () => R.from([1, 2, 3]).pipe(R.map(String), save())],
    [
      undefined,
      'one reply',
      () =>
        R.timer(0).pipe(
          R.mergeMap(() => R.range(3)),
          save(),
        ),
    ],
    [
      undefined,
      'pages',
      () =>
        R.of(0).pipe(
          R.expand((n) => (n < 3 ? nextTurn(n + 1) : R.EMPTY)),
          save(),
        ),
    ],
    [undefined, 'inners that end at once', () => three().pipe(R.mergeMap((n) => R.of(n)))],
    [undefined, 'one inner with no limit', () => R.of(1).pipe(R.mergeMap(nextTurn))],
    [undefined, 'keepLatest', () => three().pipe(R.keepLatest(), save())],
    [undefined, 'a zip of ranges', () => R.zip(R.range(3), R.range(3))],
    [undefined, 'a zip with one input that waits', () => R.zip(three(), R.range(3)).pipe(save())],
    [unlessReadingAhead, 'a projected array', () => R.of([1, 2, 3]).pipe(R.mergeAll(), save())],
    [unlessReadingAhead, 'a queue above', () => three().pipe(R.concatMap(nextTurn), save())],
    ['a Subject', 'a silent Subject', () => new R.Subject().pipe(R.map(String), save())],
    ['a Subject', 'a Subject behind rateLimit', () => new R.Subject().pipe(R.rateLimit(1, 1), save())],
    ['new Observable', 'a loop', () => three().pipe(save())],
    ['new Observable', 'a zip', () => R.zip(three(), R.range(3))],
    ['a timer', 'interval', () => R.interval(1).pipe(R.take(3), save())],
    ['an event', 'fromEvent', () => R.fromEvent(new EventEmitter(), 'job').pipe(save())],
    ['an operator that cannot wait', 'share', () => R.range(3).pipe(R.share(), save())],
    [
      'switchMap',
      'a switch',
      () =>
        R.range(3).pipe(
          R.switchMap((n) => R.of(n)),
          save(),
        ),
    ],
    [
      'a branching expand',
      'a tree',
      () =>
        R.of(0).pipe(
          R.expand((n) => (n ? [] : [1, 2])),
          save(),
        ),
    ],
    [
      'groupBy',
      'a group',
      () =>
        R.range(3).pipe(
          R.groupBy(() => 0),
          R.mergeMap((group) => group.pipe(save())),
        ),
    ],
    ['bufferTime with no size', 'a time alone', () => R.range(3).pipe(R.bufferTime(1), save())],
    ['no limit', 'mergeMap', () => R.range(3).pipe(R.mergeMap(nextTurn))],
    ['a limit of Infinity', 'mergeMap', () => R.range(3).pipe(R.mergeMap(nextTurn, Infinity))],
  ])('that pacing stops at %p for %s', async (stopsAt, _, create) => {
    const running = create().subscribe();
    for (let turn = 0; turn < 10; turn++) await sleep(2);
    running.unsubscribe();
    const rows = steps.snapshot();
    const row = rows.find(({ place }) => lineAt(place).includes('const save')) ?? rows[0];
    expect([row.isPaced, row.stopsAt, typeof row.cure]).toEqual([!stopsAt, stopsAt, stopsAt ? 'string' : 'undefined']);
  });
});

test('with too few values, a source that may not wait is undecided, and three replies settle it', () => {
  const reply = () => new R.Observable((to) => to.next(1));
  const ofReplies = (count) => R.range(count).pipe(R.mergeMap(reply, 4));
  reply().pipe(R.concatMap(never)).subscribe();
  R.range(1).pipe(R.mergeMap(never)).subscribe();
  R.range(1).pipe(R.concatMap(never)).subscribe();
  R.pacing.readAhead = 16;
  ofReplies(3).pipe(R.concatMap(never)).subscribe();
  expect(steps.snapshot().map((row) => [row.isPaced, row.isUndecided])).toEqual([
    [true, true],
    [true, true],
    [true, undefined],
    [true, undefined],
    [true, undefined],
  ]);
});

test('inners that are paused for a step below pile up behind a Subject, and a new Observable is quoted', () => {
  const split = R.mergeMap((rows) => R.from(rows));
  new R.Subject().pipe(split, R.concatMap(never)).subscribe();
  three().pipe(R.concatMap(never)).subscribe();
  expect(steps.snapshot()).toMatchObject([
    { stopsAt: 'a Subject' },
    { stopsAt: 'a Subject' },
    { cure: expect.stringContaining('to.next(n)') },
  ]);
});

test('it sees only what is made while it watches, beside other watchers', () => {
  const before = R.concatMap(never);
  const second = R.watchSteps();
  const jobs = new R.Subject();
  jobs.pipe(before).subscribe();
  steps.stop();
  jobs.pipe(R.mergeMap(never, 1)).subscribe();
  range(3).forEach((n) => jobs.next(n));
  second.stop();
  expect([steps, second].map((each) => each.snapshot().map(({ stage, waiting }) => `${stage} ${waiting}`))).toEqual([
    ['concatMap 0'],
    ['mergeMap 2'],
  ]);
});

test('it keeps nothing of a subscription that has ended', async () => {
  const run = () => {
    const source = new R.Subject();
    source.pipe(R.concatMap(never)).subscribe().unsubscribe();
    return new WeakRef(source);
  };
  const references = range(100).map(run);
  await collectGarbage();
  expect([references.filter((each) => each.deref()).length <= 1, steps.snapshot().length]).toEqual([true, 1]);
});

test('a warning then gives the file and line', () => {
  R.range(3000).pipe(R.mergeMap(never)).subscribe().unsubscribe(); // floods
  expect(lineAt(warnings[0].message.split('Look for: ')[1])).toContain('// floods');
});
