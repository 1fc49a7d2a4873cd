import { publisher, record, toReadableStream } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, explode, failed, naturals, sleep } from '../support';

test.each([
  [undefined, 1],
  [{ highWaterMark: 0 }, 0],
  [{ highWaterMark: 5 }, 5],
])('with the strategy %j it reads %d ahead, and a cancel reaches the source', async (strategy, ahead) => {
  const source = naturals();
  const reader = toReadableStream(publisher(source), strategy).getReader();
  expect(await reader.read()).toEqual({ done: false, value: 0 });
  await sleep();
  await reader.cancel();
  expect(source).toMatchObject({ read: 1 + ahead, closed: 1 });
});

test('it closes at the finish', async () => {
  const chunks = ['a', 'b'].map((text) => new TextEncoder().encode(text));
  expect(await new Response(toReadableStream(chunks)).text()).toBe('ab');
});

test.each([
  undefined,
  { highWaterMark: 9 },
  { highWaterMark: 1, size: (value) => value },
  { highWaterMark: 1, size: () => 0 },
  { highWaterMark: Infinity },
])('with the strategy %p, a failure follows the values before it', async (strategy) => {
  const reader = toReadableStream(record([0.1, 0.2, 0.3], failed(boom)), strategy).getReader();
  await sleep();
  for (const value of [0.1, 0.2, 0.3]) expect(await reader.read()).toEqual({ done: false, value });
  await expect(reader.read()).rejects.toBe(boom);
});

test('a cancel while a pull is pending reaches the source', async () => {
  const source = new TestPublisher();
  const stream = toReadableStream(source);
  await sleep();
  await stream.cancel();
  expect(source.cancelCount).toBe(1);
});

test('a strategy that throws fails the stream and cancels the source', async () => {
  const source = naturals();
  const stream = toReadableStream(source, { size: explode });
  await sleep();
  await expect(stream.getReader().read()).rejects.toBe(boom);
  expect(source.closed).toBe(1);
});
