import { useInsertionEffect, useMemo, useRef } from 'react';
import { isPublisher } from '../core/interop/brand';
import { shortcutsOf } from '../core/interop/shortcuts';
import type { Unopened } from '../core/teardown/unopened';

/**
 * `useMemo(create, [source])` that outlasts Fast Refresh, which runs every `useMemo` again at each save. A second
 * subscription to a `Channel` or a stream would fail, so the first must be kept.
 */
export function usePerSource<T>(source: object, create: () => T): T {
  const committed = useRef<{ source: object; refreshToken: object; value: T }>(undefined);
  const refreshToken = useMemo(() => ({}), []);
  const current = useMemo(() => {
    const last = committed.current;
    // The component's own `useMemo` has run again too, and may have put new operators around what is being read.
    const isRebuilt = last && last.refreshToken !== refreshToken && readSameInput(last.source, source);
    const isKept = last && (last.source === source || isRebuilt);
    return { source, refreshToken, value: isKept ? last.value : create() };
  }, [source]);
  useInsertionEffect(() => {
    committed.current = current;
  }, [current]);
  return current.value;
}

function readSameInput(a: object, b: object): boolean {
  const inputs = readOnceInputsOf(a);
  return [...readOnceInputsOf(b)].some((input) => inputs.has(input));
}

function readOnceInputsOf(source: object): Set<Unopened> {
  const unopened = isPublisher(source) ? shortcutsOf(source).unread : undefined;
  const all = new Set(unopened ? [unopened] : []);
  // A set visits what is added to it on the way.
  for (const each of all) {
    if (Array.isArray(each)) each.forEach((held) => all.add(held));
  }
  return all;
}
