import * as library from 'rx-combine';
import {
  debounce,
  delay,
  eventPublisher,
  just,
  map,
  type Publisher,
  removeDuplicates,
  switchToLatest,
} from 'rx-combine';
import { byId, showItems } from './dom.js';

let searches = 0;

/** Looks through the library's own names, as slowly as a server would. */
function search(query: string): Publisher<{ query: string; names: string[] }, never> {
  byId('searches').textContent = String(++searches);
  const names = Object.keys(library).filter((name) => name.toLowerCase().includes(query.toLowerCase()));
  return just({ query, names }).pipe(delay(150));
}

export function showSearch(): void {
  const field = byId<HTMLInputElement>('query');
  eventPublisher(field, 'input')
    .pipe(
      map(() => field.value.trim()),
      debounce(300),
      removeDuplicates(),
      map(search),
      switchToLatest(),
    )
    .sink(({ query, names }) => {
      byId('summary').textContent = query && `${names.length} found for “${query}”`;
      showItems('results', query ? names.slice(0, 8) : []);
    });
}
