import { useInsertionEffect, useState } from 'react';

/** StrictMode and a component's own updates account for a few, and React itself gives up at 25. */
const MOST_CHANGES = 20;

/**
 * Whether `source` is made in the render. Setting state in a render runs it again at once, with the same props, and only
 * such a source is new every time.
 */
export function useIsNewAtEachRender(source: unknown): boolean {
  const [seen, setSeen] = useState({ source, changes: 0 });
  useInsertionEffect(() => {
    if (seen.source === source) seen.changes = 0;
  });
  if (seen.source === source) return false;
  if (seen.changes < MOST_CHANGES) setSeen({ source, changes: seen.changes + 1 });
  return seen.changes >= MOST_CHANGES;
}
