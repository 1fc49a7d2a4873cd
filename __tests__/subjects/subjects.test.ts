import { CurrentValueSubject, handleEvents, just, ObservableObject, PassthroughSubject, Published } from '../../src';
import { TestPublisher } from '../../src/testing';
import { boom, explode, failed, finished, reported, watch } from '../support';

describe('PassthroughSubject', () => {
  test('onDrop reports each miss for lack of demand', () => {
    const dropped = [];
    const subject = new PassthroughSubject({ onDrop: (value) => dropped.push(value) });
    subject.send('nobody is there');
    [0, 1, 2].forEach((demand) => watch(subject, demand));
    ['a', 'b'].forEach((value) => subject.send(value));
    expect(dropped).toEqual(['a', 'b', 'b']);
  });

  test('a throw from onDrop is reported, and the others still get the value', async () => {
    const subject = new PassthroughSubject({ onDrop: explode });
    const [, ready] = [watch(subject, 0), watch(subject)];
    subject.send(1);
    expect([ready.values, await reported()]).toEqual([[1], [boom]]);
  });

  test('one that joins during a send misses it, and one that is cancelled during it gets nothing', () => {
    const subject = new PassthroughSubject();
    let late;
    subject.sink(() => {
      late ??= watch(subject);
      second.cancel();
    });
    const second = watch(subject);
    [1, 2].forEach((n) => subject.send(n));
    expect([second.values, late.values]).toEqual([[], [2]]);
  });

  test('asks an upstream for everything once a subscriber asks for anything', () => {
    const [source, subject] = [new TestPublisher(), new PassthroughSubject()];
    source.subscribe(subject);
    const subscriber = watch(subject, 0);
    expect(source.requests).toEqual([]);
    subscriber.request(1);
    source.send('a');
    source.sendCompletion(failed(boom));
    expect([source.requests, subscriber.values, subscriber.completion]).toEqual([[Infinity], ['a'], failed(boom)]);
  });
});

describe('CurrentValueSubject', () => {
  test('a subscriber that is behind gets the newest value', () => {
    const subject = new CurrentValueSubject(0);
    const subscriber = watch(subject, 1);
    subject.value++;
    subject.value++;
    subscriber.request(5);
    expect(subscriber.values).toEqual([0, 2]);
  });

  test('keeps its value after the end', () => {
    const subject = new CurrentValueSubject(1);
    subject.complete();
    subject.send(2);
    expect([subject.value, watch(subject)]).toMatchObject([1, { values: [], completion: finished }]);
  });
});

describe.each([PassthroughSubject, CurrentValueSubject])('%p', (Subject) => {
  test('eraseToAnyPublisher hides send', () => {
    const subject = new Subject();
    const erased = subject.eraseToAnyPublisher();
    const { values } = watch(erased);
    subject.send(1);
    expect(['send' in erased, 'next' in erased, values.at(-1)]).toEqual([false, false, 1]);
  });

  test('its end cancels its upstreams, and it takes no new one', () => {
    const [source, subject] = [new TestPublisher(), new Subject()];
    source.subscribe(subject);
    subject.error(boom);
    source.subscribe(subject);
    expect(source).toMatchObject({ subscriptionCount: 1, cancelCount: 1 });
  });
});

describe('Published', () => {
  test('emits before it stores', () => {
    const [name, seen] = [new Published('a'), []];
    name.sink((next) => seen.push([name.value, next]));
    name.value = 'b';
    expect([seen, name.value]).toEqual([
      [
        ['a', 'a'],
        ['a', 'b'],
      ],
      'b',
    ]);
  });

  test('a write from inside a subscriber is the one that stands', () => {
    const volume = new Published(0);
    volume.sink((next) => next > 10 && (volume.value = 10));
    const { values } = watch(volume);
    volume.value = 11;
    expect([values, volume.value]).toEqual([[0, 11, 10], 10]);
  });

  test('objectWillChange fires first', () => {
    class Model extends ObservableObject {
      count = this.published(0);
    }
    const [model, seen] = [new Model(), []];
    model.count.sink((next) => seen.push(`publishes ${next}`));
    model.objectWillChange.sink(() => seen.push(`will change from ${model.count.value}`));
    model.count.value = 1;
    expect(seen).toEqual(['publishes 0', 'will change from 0', 'publishes 1']);
  });
});

test('an end from a subscriber comes after the values that were sent before it', () => {
  const [subject, heard] = [new PassthroughSubject(), []];
  subject.sink((n) => {
    if (n !== 1) return;
    subject.send(2);
    subject.sendCompletion(finished);
    subject.send(3);
  });
  subject.sink({ receiveValue: (n) => heard.push(n), receiveCompletion: (end) => heard.push(end) });
  subject.send(1);
  expect(heard).toEqual([1, 2, finished]);
});

test.each([PassthroughSubject, CurrentValueSubject])(
  "a %p's methods work as callbacks, overridden or not",
  (Subject) => {
    class Doubling extends Subject {
      send(n) {
        super.send(n * 2);
      }
    }
    const [plain, doubling] = [new Subject(), new Doubling()];
    const [first, second] = [watch(plain), watch(doubling)];
    just(1)
      .pipe(handleEvents({ receiveOutput: plain.send, receiveCompletion: plain.sendCompletion }))
      .sink(doubling.next);
    doubling.error.call(undefined, boom);
    expect([first.values.at(-1), first.completion, second.values.at(-1), second.completion]).toEqual([
      1,
      finished,
      2,
      failed(boom),
    ]);
  },
);
