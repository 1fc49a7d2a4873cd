import { node } from '../support/processes';

// Each leaves `run`, which calls a test with the way to advance the time.
const FAKES = {
  'Sinon with the clocks that Vitest 2 fakes': `
    const clock = require('./integrations/platforms/node_modules/@sinonjs/fake-timers').install({
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'setImmediate', 'clearImmediate', 'Date'],
    });
    const run = (test) => test(clock.tick);`,
  // Node 20's cannot clear an interval from inside it, which RxJS's own scheduler needs.
  'node:test, on a DispatchQueue': `
    const { timers } = require('node:test').mock;
    timers.enable();
    const run = (test) => test((ms) => timers.tick(ms), C.DispatchQueue.main);`,
  "Angular's fakeAsync": `
    for (const name of ['zone-node', 'proxy', 'fake-async-test']) require('./integrations/node_modules/zone.js/bundles/' + name + '.umd.js');
    const { fakeAsync, tick } = Zone[Zone.__symbol__('fakeAsyncTest')];
    const run = (test) => Zone.current.fork(new Zone.ProxyZoneSpec()).run(fakeAsync(() => test(tick), { flush: false }));`,
};

function timeline(C, advance, scheduler) {
  const clock = { scheduler };
  const source = new C.PassthroughSubject();
  const stages = {
    debounce: C.debounce(3000, clock),
    throttle: C.throttle(3000, clock),
    rateLimit: C.compose(
      C.buffer({ size: 9, prefetch: 'byRequest', whenFull: 'dropNewest' }),
      C.rateLimit(2, 4000, clock),
    ),
    collectByTime: C.collectByTime(5000, clock),
    measureInterval: C.measureInterval(clock),
    idleTimeout: C.compose(C.idleTimeout(7000, clock), C.ignoreOutput(), C.replaceError('idle')),
  };
  const seen = {};
  let second = 0;
  const running = Object.entries(stages).map(([name, stage]) =>
    source.pipe(stage).sink((value) => (seen[name] ??= []).push(`${value}@${second}`)),
  );
  while (second < 20) {
    if ([0, 1, 2, 8].includes(second)) source.send(second);
    advance(500);
    second++;
    advance(500);
  }
  running.forEach((each) => each.cancel());
  console.log(JSON.stringify(seen));
}

test.each(Object.entries(FAKES))('%s', async (_, install) => {
  const program = `const C = require('rx-combine'); ${install} run((...args) => (${timeline})(C, ...args));`;
  const { stdout, stderr } = await node(['--no-warnings', '-e', program]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    debounce: ['2@5', '8@11'],
    throttle: ['0@0', '2@3', '8@8'],
    rateLimit: ['0@0', '1@1', '2@4', '8@8'],
    collectByTime: ['0,1,2@5', '8@10'],
    measureInterval: ['0@0', '1000@1', '1000@2', '6000@8'],
    idleTimeout: ['idle@15'],
  });
});
