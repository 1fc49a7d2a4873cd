/* global document, setTimeout */
import * as React from 'react';
import * as ReactDOM from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as C from 'rx-combine';

const { createElement: h, useLayoutEffect } = React;

/** Several short waits, so that React gets its turns for a render and its effects however long each of them takes. */
export async function rest() {
  for (let turn = 0; turn < 6; turn++) await new Promise((resolve) => setTimeout(resolve, 5));
}
export const strict = (element) => h(React.StrictMode, null, element);

class Boundary extends React.Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ text: `caught ${error.message ?? error}` });
  render() {
    return this.state.text ?? this.props.children;
  }
}

/** Mounts a component that shows what `hook` returns. `frames` has each text that was committed. */
export function mount(hook, props = {}, children = null) {
  const container = document.createElement('div');
  const root = createRoot(container);
  const frames = [];
  function View(props) {
    const text = String(hook(props));
    useLayoutEffect(() => void (frames.at(-1) !== text && frames.push(text)));
    return h('p', null, text, children);
  }
  const render = (next) => ReactDOM.flushSync(() => root.render(strict(h(Boundary, null, h(View, next)))));
  render(props);
  return { frames, render, text: () => container.textContent, unmount: () => root.unmount() };
}

export class Counter extends C.ObservableObject {
  count = this.published(0);
  cancellables = new C.CancellableSet();
  constructor(source) {
    super();
    source?.assign(this, 'count').store(this.cancellables);
  }
}

/** Collects the warnings from now on. */
export function warnings() {
  const heard = [];
  C.diagnostics.onWarning = ({ code, message }) => heard.push(`${code} ${message}`);
  return heard;
}
