import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TestPublisher, TestScheduler, TestSubscriber } from '../../src/testing';
import { failed, finished, range } from '../support';
import { amount, assemble } from './vocabulary';

const scenarios = readFileSync(join(__dirname, 'traces.jsonl'), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));
const groupOf = ({ id }) => id.replace(/-\d+$/, '');

/** Writes what it gets in the notation of the traces. */
class Recorder extends TestSubscriber {
  events = [];
  left = false;

  receive(value) {
    this.events.push(`=${JSON.stringify(value)}`);
    return super.receive(value);
  }

  receiveCompletion(completion) {
    this.events.push('error' in completion ? `!${completion.error}` : '.');
    this.left = true;
  }

  cancel() {
    this.left = true;
    super.cancel();
  }
}

function perform([verb, who, x, y], stage) {
  const input = who === 's' ? stage.subject : stage.probes[who];
  if (verb === 'subscribe') stage.pipeline.subscribe((stage.recorders[who] = new Recorder(amount(x), amount(y))));
  else if (verb === 'request') stage.recorders[who].request(amount(x));
  else if (verb === 'cancel') stage.recorders[who].cancel();
  else if (verb === 'finish') input.sendCompletion(finished);
  else if (verb === 'fail') input.sendCompletion(failed('boom'));
  else if (verb === 'advance') stage.scheduler.advance(Number(who));
  else if (verb === 'connect') stage.connection = stage.connectable.connect();
  else if (verb === 'disconnect') stage.connection.cancel();
  else if (verb !== 'send') throw new Error(`Unknown action ${verb}`);
  else if (who === 's' || input.demands.some((owed) => owed > 0)) input.send(Number(x));
}

const unmetDemand = (probes) =>
  probes.flatMap((probe, index) => probe.demands.map((owed) => `${index}:${owed}`.replace('Infinity', 'inf')));

function replay({ id, pipe, steps }) {
  const stage = { scheduler: new TestScheduler(), probes: range(4).map(() => new TestPublisher()), recorders: {} };
  stage.pipeline = assemble(pipe, stage);

  const played = steps.map(([action]) => {
    perform(action.split(' '), stage);
    const names = Object.keys(stage.recorders).sort();
    const events = names.flatMap((name) => stage.recorders[name].events.splice(0).map((event) => name + event));
    const anyoneStays = names.some((name) => !stage.recorders[name].left);
    return [action, events.join(' '), anyoneStays ? unmetDemand(stage.probes.slice(0, 3)).join(' ') : '*'];
  });

  Object.values(stage.recorders).forEach((recorder) => recorder.cancel());
  stage.connection?.cancel();
  stage.scheduler.run();
  return { id, pipe, steps: played, leaked: unmetDemand(stage.probes) };
}

test('the recording is whole', () => {
  expect(new Set(scenarios.map(({ id }) => id)).size).toBe(1600);
});

test.each([...new Set(scenarios.map(groupOf))])('%s behaves as recorded', (group) => {
  for (const scenario of scenarios.filter((each) => groupOf(each) === group)) {
    expect(replay(scenario)).toEqual({ ...scenario, leaked: [] });
  }
});
