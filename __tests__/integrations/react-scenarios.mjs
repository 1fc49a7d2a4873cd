// Each scenario runs in Chromium under StrictMode, and returns what it saw.
/* global clearInterval, document, setInterval */
import * as React from 'react';
import * as ReactDOM from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import * as C from 'rx-combine';
import { useObservedObject, useOnReceive, usePublisher, useStateObject } from 'rx-combine/react';
import { TestPublisher } from 'rx-combine/testing';
import { Counter, mount, rest, strict } from './react-harness.mjs';

export * from './react-deinit.mjs';
export * from './react-features.mjs';

const { createElement: h, useEffect } = React;

async function count(to, write) {
  for (let n = 1; n <= to; n++) await rest(write(n));
}

export const version = () => React.version.split('.')[0];

export async function observed() {
  const counter = new Counter();
  const views = [() => useObservedObject(counter).count.value, () => usePublisher(counter.count)].map((hook) =>
    mount(hook),
  );
  await count(4, (n) => (counter.count.value = n));
  return views.map(({ frames }) => frames.join(' '));
}

export async function legacyRoot() {
  const [counter, container] = [new Counter(), document.createElement('div')];
  const element = h(() => `${useObservedObject(counter).count.value}`);
  if (ReactDOM.render) ReactDOM.render(element, container);
  else createRoot(container).render(element);
  await rest();
  await rest((counter.count.value = 1));
  return container.textContent;
}

export async function changeBeforeSubscribing() {
  const counter = new Counter();
  const foreign = { n: 0, objectWillChange: new C.PassthroughSubject().eraseToAnyPublisher() };
  const Child = () => useEffect(() => void (foreign.n = counter.count.value = 7), []) ?? null;
  const view = mount(() => [useObservedObject(counter).count.value, useObservedObject(foreign).n], {}, h(Child));
  await rest();
  return view.text();
}

export async function newSource() {
  const [first, second] = [new TestPublisher(), new TestPublisher()];
  const view = mount(({ source }) => usePublisher(source, 'none'), { source: first });
  await rest(first.send('a'));
  view.render({ source: second });
  await rest(second.send('b'));
  view.render({ source: new C.CurrentValueSubject('c') });
  view.render({ source: new C.Future((resolve) => resolve('d')) });
  await rest();
  view.unmount();
  return [view.frames.join(' '), first.demands, second.demands];
}

export async function changedInPlace() {
  const list = new C.Published([1]);
  const view = mount(() => usePublisher(list));
  list.value.push(2);
  await rest((list.value = list.value.valueOf()));
  return view.frames;
}

export async function failures() {
  const source = new TestPublisher();
  const views = [
    () => usePublisher(source),
    () => useOnReceive(source, () => {}),
    () => usePublisher(C.just(1).pipe(C.map((n) => [n]))),
    () => usePublisher([1]),
    () => useStateObject(() => ({})),
  ].map((hook) => mount(hook));
  await rest(source.sendCompletion(C.Completion.failure('offline')));
  return views.map(({ text }) => text());
}

export async function onReceive() {
  const [source, seen] = [new TestPublisher(), []];
  const view = mount(({ name }) => useOnReceive(source, (n) => seen.push(name + n)), { name: 'old' });
  const subscriptions = source.subscriptionCount;
  source.send(1);
  view.render({ name: 'new' });
  source.send(2);
  view.unmount();
  return [seen, source.subscriptionCount - subscriptions, source.demands];
}

export async function stateObject() {
  const [source, models] = [new TestPublisher(), new Set()];
  const view = mount(() => {
    const model = useStateObject(() => new Counter(source));
    useEffect(() => void models.add(model));
    return model.count.value;
  });
  await count(2, (n) => source.send(n));
  const whileMounted = source.demands.length;
  view.unmount();
  return [view.frames.join(' '), models.size, whileMounted, source.demands];
}

export async function ownDispose() {
  const tally = { made: 0, disposed: 0 };
  const create = (name) => () => Object.assign(new Counter(), { id: ++tally.made, [name]: () => tally.disposed++ });
  const views = ['dispose', Symbol.dispose].map((name) => mount(() => useStateObject(create(name)).id));
  await rest();
  const alive = tally.made - tally.disposed;
  views.forEach((view) => view.unmount());
  return [alive, tally.made - tally.disposed];
}

export async function slowTransition() {
  const source = new TestPublisher();
  const container = document.createElement('div');
  const Owner = () => `${useStateObject(() => new Counter(source)).count.value}`;
  const Slow = () => {
    for (const end = Date.now() + 10; Date.now() < end;);
    return null;
  };
  const root = createRoot(container);
  const others = setInterval(() => mount(() => useStateObject(() => new Counter())).unmount());
  React.startTransition(() => root.render([h(Owner, { key: 0 }), h(Slow, { key: 1 }), h(Slow, { key: 2 })]));
  while (container.textContent === '') await rest();
  clearInterval(others);
  await rest();
  await rest(source.send(5));
  const text = container.textContent;
  root.unmount();
  return [text, source.demands];
}

export async function serverAndHydration() {
  const [source, name] = [new TestPublisher(), new C.Published('Ada')];
  function Page() {
    useOnReceive(source, () => {});
    return h(
      'p',
      null,
      `${usePublisher(name)} ${usePublisher(source, '-')} ${useStateObject(() => new Counter(source)).count.value}`,
    );
  }
  const container = Object.assign(document.createElement('div'), { innerHTML: renderToString(strict(h(Page))) });
  const html = container.innerHTML;
  await null;
  const afterServer = source.demands;
  const root = hydrateRoot(container, strict(h(Page)));
  await rest();
  await rest(source.send(1));
  const text = container.textContent;
  root.unmount();
  return [html, afterServer, text, source.demands];
}
