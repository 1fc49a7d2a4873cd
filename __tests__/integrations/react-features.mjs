// The hooks under hydration, Activity, Suspense and flushSync.
/* global document */
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import * as C from 'rx-combine';
import * as hooks from 'rx-combine/react';
import { TestPublisher } from 'rx-combine/testing';
import { Counter, mount, rest, strict, warnings } from './react-harness.mjs';

const { createElement: h, Suspense, useEffect, useMemo } = React;
const { setServerValue, useBinding, useObservedObject, useOnReceive, usePublisher, useStateObject } = hooks;

/** Hydrates inside a transition, as frameworks do. */
function hydrate(innerHTML, element) {
  const [container, errors] = [Object.assign(document.createElement('div'), { innerHTML }), []];
  let root;
  React.startTransition(() => {
    root = hydrateRoot(container, strict(element), { onRecoverableError: ({ message }) => errors.push(message) });
  });
  return { errors, text: () => container.textContent, unmount: () => root.unmount() };
}

function Slow() {
  for (const end = Date.now() + 10; Date.now() < end;);
  return null;
}

/** A component that suspends until it is told to go on. */
function gate(Component) {
  let open;
  const Gated = React.lazy(() => new Promise((resolve) => (open = () => resolve({ default: Component }))));
  return { Gated, open: () => open() };
}

async function isRefused(channel) {
  return channel.send(0).then(
    () => false,
    () => true,
  );
}

export async function hydrationInTransition() {
  const [source, models] = [new TestPublisher(), new Set()];
  function Owner() {
    const model = useStateObject(() => new Counter(source));
    useEffect(() => void (model.count.value = 7), []);
    useEffect(() => void models.add(model));
    return h('p', null, model.count.value);
  }
  const page = h('div', null, h(Owner), h(Slow), h(Slow));
  const view = hydrate(renderToString(page), page);
  while (models.size === 0) await rest();
  await rest();
  const [text, whileMounted] = [view.text(), source.demands.length];
  view.unmount();
  return { text, models: models.size, whileMounted, afterwards: source.demands, errors: view.errors };
}

export async function changeBeforeHydration() {
  const name = new C.Published('nobody');
  const page = h(() => `${usePublisher(name)} ${useBinding(name)[0]}`);
  name.value = 'Ada';
  const html = renderToString(page);
  name.value = 'Grace';
  const view = hydrate(html, page);
  await rest();
  await rest();
  return { html, text: view.text(), errors: view.errors, htmlLater: renderToString(page) };
}

export async function changeBetweenParts() {
  const theme = new C.Published('light');
  const Theme = () => h('b', null, usePublisher(theme));
  const { Gated, open } = gate(Theme);
  const part = h(Suspense, null, h(Gated));
  const Page = () => useEffect(() => void (theme.value = 'dark'), []) ?? h('p', null, h(Theme), ' ', part);
  const view = hydrate('<p><b>light</b> <!--$--><b>light</b><!--/$--></p>', h(Page));
  while (view.text() !== 'dark light') await rest();
  await rest();
  open();
  while (view.text() !== 'dark dark') await rest();
  return { text: view.text(), errors: view.errors };
}

export async function partStillToHydrate() {
  const [theme, { Gated }] = [new C.Published('light'), gate()];
  let isMounted = false;
  function Page() {
    useEffect(() => void (isMounted = true));
    const { count } = useStateObject(() => new Counter());
    return h('p', null, `${usePublisher(theme)} ${count.value}`, h(Suspense, { fallback: ' wait' }, h(Gated)));
  }
  const view = hydrate('<p>light 0<!--$--><b> part</b><!--/$--></p>', h(Page));
  while (!isMounted) await rest();
  await rest();
  return { text: view.text(), errors: view.errors };
}

/** The model of a render that fails, and of one that is committed later than the hook waits. */
export async function givenUp() {
  const [source, wait] = [new TestPublisher(), globalThis.setTimeout];
  globalThis.setTimeout = (work, ms) => wait(work, ms >= 1000 ? 0 : ms);
  const useCount = () => useStateObject(() => new Counter(source)).count.value;
  mount(() => useCount().is.broken);
  await rest();
  const afterFailure = source.demands;
  const container = document.createElement('div');
  const Patient = () => void (globalThis.setTimeout = wait);
  const page = h('p', null, h(useCount), h(Patient), ...Array.from({ length: 10 }, () => h(Slow)));
  React.startTransition(() => createRoot(container).render(page));
  while (container.textContent === '') await rest();
  await rest();
  await rest();
  await rest(source.send(1));
  return [afterFailure, container.textContent, source.demands.length];
}

export async function serverValue() {
  const [theme, user] = [new C.CurrentValueSubject('light'), new C.Published('')];
  setServerValue(theme, 'light');
  [theme.value, user.value] = ['dark', 'seeded'];
  const view = hydrate(
    'light seeded',
    h(() => `${usePublisher(theme)} ${usePublisher(user)}`),
  );
  while (view.text().startsWith('light')) await rest();
  return { text: view.text(), errors: view.errors };
}

export async function unmountBehindFallback() {
  const [source, { Gated }] = [new TestPublisher(), gate()];
  const Owner = () => `${useStateObject(() => new Counter(source)).count.value}`;
  const root = createRoot(document.createElement('div'));
  const render = (...more) => flushSync(() => root.render(h(Suspense, null, h(Owner), ...more)));
  await rest(render(null));
  await rest(render(h(Gated)));
  const whileHidden = source.demands.length;
  await rest(root.unmount());
  return [whileHidden, source.demands];
}

export async function readOnce() {
  const [channel, jobs, received] = [new C.Channel(), new C.Channel(), []];
  let closed = 0;
  function* letters() {
    yield* 'ab';
    closed++;
  }
  const [sync, later] = [
    C.publisher(letters()),
    C.publisher(
      (async function* () {
        yield* letters();
      })(),
    ),
  ];
  const views = [channel, sync, later].map((source) => mount(() => usePublisher(source)));
  const worker = mount(() => useOnReceive(jobs, (job) => received.push(job)));
  for (const n of [1, 2]) await rest(await Promise.all([channel.send(n), jobs.send(n)]));
  const texts = views.map(({ text }) => text());
  [...views, worker].forEach((view) => view.unmount());
  return { texts, received, closed, refused: await isRefused(channel) };
}

export async function flushSyncInSubscriber() {
  const counter = new Counter();
  const readers = [() => useObservedObject(counter).count.value, () => usePublisher(counter.count)];
  const views = readers.map((hook) => mount(hook));
  await rest();
  counter.count.pipe(C.dropFirst()).sink(() => {
    views.forEach((view) => view.render({}));
    views.push(...readers.map((hook) => mount(hook)));
  });
  await rest((counter.count.value = 1));
  return views.map(({ text }) => text());
}

export async function inlineSource() {
  const [text, heard, said] = [new C.Published(''), [], warnings()];
  const settled = () => text.pipe(C.dropFirst(), C.debounce(1));
  mount(() => useOnReceive(settled(), () => {}) ?? usePublisher(text));
  mount(() => useOnReceive(useMemo(settled, []), (value) => heard.push(value)) ?? usePublisher(text));
  await rest();
  text.value = 'a';
  await rest((text.value = 'ab'));
  // StrictMode may run the effect that warns twice.
  return { heard, warnings: [...new Set(said)] };
}

export async function changingSource() {
  const said = warnings();
  const view = mount(({ n = 0 }) => {
    const source = useMemo(() => C.just(n), [n]);
    return useOnReceive(source, () => {}) ?? usePublisher(source);
  });
  for (let n = 1; n <= 30; n++) view.render({ n });
  await rest();
  return { text: view.text(), warnings: said };
}

export async function loosePublished() {
  const model = Object.assign(new C.ObservableObject(), { count: new C.Published(0) });
  const view = mount(() => useObservedObject(model).count.value);
  for (const n of [1, 2]) await rest((model.count.value = n));
  return view.frames.join(' ');
}

export async function binding() {
  const [name, other, setters] = [new C.Published('a'), new C.CurrentValueSubject('other'), new Set()];
  const view = mount(
    ({ source }) => {
      const [value, set] = useBinding(source);
      useEffect(() => void setters.add(set));
      return value;
    },
    { source: name },
  );
  await rest([...setters][0]('b'));
  const stored = name.value;
  await rest((name.value = 'c'));
  view.render({ source: other });
  const frames = view.frames.join(' ');
  [...setters][1]('new');
  return {
    frames,
    stored: [stored, other.value],
    setters: setters.size,
    bad: mount(() => useBinding(C.just(1))).text(),
  };
}

/** Mounts a component inside an `Activity`. */
function tab(View, mode, props) {
  const container = document.createElement('div');
  const root = createRoot(container);
  async function set(mode, props) {
    root.render(strict(h(React.Activity, { mode }, h(View, props))));
    await rest();
  }
  return set(mode, props).then(() => ({ set, text: () => container.textContent, unmount: () => rest(root.unmount()) }));
}

export async function hiddenTab() {
  const [source, models] = [new TestPublisher(), new Set()];
  const view = await tab(() => {
    const model = useStateObject(() => new Counter(source), { capture: true });
    useEffect(() => void models.add(model));
    return h('p', null, model.count.value);
  }, 'visible');
  await rest(source.send(3));
  await view.set('hidden');
  await view.set('visible');
  const texts = [view.text()];
  await view.set('hidden');
  source.send(4);
  await view.set('visible');
  texts.push(view.text());
  await view.set('hidden');
  await view.unmount();
  return { texts, models: models.size, afterwards: source.demands };
}

export async function neverShown() {
  const source = new TestPublisher();
  const view = await tab(() => h('p', null, useStateObject(() => new Counter(source)).count.value), 'hidden');
  while (view.text() === '') await rest();
  const whileHidden = source.demands.length;
  await view.unmount();
  return [whileHidden, source.demands];
}

export async function hiddenSources() {
  const live = new TestPublisher();
  const View = ({ source }) => h('p', null, usePublisher(source), usePublisher(live));
  const view = await tab(View, 'visible', { source: new C.Published(0) });
  let source;
  for (let n = 1; n <= 30; n++) await view.set('hidden', { source: (source = new C.Published(n)) });
  const whileHidden = live.demands;
  await view.set('visible', { source });
  return { text: view.text(), whileHidden, shown: live.demands.length };
}

export async function hiddenChannel() {
  const channel = new C.Channel();
  const doubled = channel.pipe(C.map((n) => n * 2));
  const view = await tab(() => h('p', null, usePublisher(doubled)), 'visible');
  await view.set('hidden');
  await channel.send(1);
  await view.set('visible');
  const text = view.text();
  await view.set('hidden');
  await view.unmount();
  return { text, refused: await isRefused(channel) };
}

export async function dependencyList() {
  const heard = warnings();
  const view = mount(({ id }) => useStateObject(() => Object.assign(new Counter(), { id }), [id]).id, { id: 1 });
  view.render({ id: 2 });
  return { text: view.text(), warnings: [...new Set(heard)] };
}
