// A page that takes edits of one module, as a development server sends them.
/* global document, window */
import * as Refresh from 'react-refresh/runtime';

// React looks for this hook as it loads, so it is imported afterwards.
Refresh.injectIntoGlobalHook(window);

export async function editWhileSending(versions) {
  const [React, { createRoot }] = [await import('react'), await import('react-dom/client')];
  const [C, hooks] = [await import('rx-combine'), await import('rx-combine/react')];
  const { rest, strict } = await import('./react-harness.mjs');
  // The module sends through `inbox.channel`, and may put a channel of its own there.
  const inbox = { channel: new C.Channel() };
  const scope = {
    hooks: { ...React, ...hooks },
    C,
    inbox,
    $RefreshReg$: Refresh.register,
    $RefreshSig$: Refresh.createSignatureFunctionForTransform,
  };
  const evaluate = (code) => new Function(...Object.keys(scope), `${code}; return View;`)(...Object.values(scope));

  const container = document.createElement('div');
  const root = createRoot(container);
  const texts = [];
  for (const [index, code] of versions.entries()) {
    const View = evaluate(code);
    if (index === 0) root.render(strict(React.createElement(View, { channel: inbox.channel })));
    else Refresh.performReactRefresh();
    await rest();
    await inbox.channel.send(index + 1);
    await rest();
    texts.push(container.textContent);
  }
  root.unmount();
  const isClosed = await inbox.channel.send(0).then(
    () => false,
    () => true,
  );
  return { texts, isClosed };
}
