import { eventPublisher, type Publisher } from 'rx-combine';

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element with the id '${id}'`);
  return found as E;
}

export function clicks(id: string): Publisher<MouseEvent, never> {
  return eventPublisher(byId(id), 'click');
}

/** Fills a list through `textContent`, so that typed text stays text. */
export function showItems(id: string, items: readonly (string | number)[]): void {
  const toElement = (item: string | number): HTMLElement =>
    Object.assign(document.createElement('li'), { textContent: String(item) });
  byId(id).replaceChildren(...items.map(toElement));
}
