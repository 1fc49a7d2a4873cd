import { append, delay, just, map, PassthroughSubject, switchToLatest } from 'rx-combine';
import { byId, clicks } from './dom.js';

export function showBlur(): void {
  const pulses = new PassthroughSubject();
  clicks('blur').sink(() => pulses.send());

  // A new pulse replaces the one under way, so the labels come back once however often it is sent.
  const isBlurred = pulses.pipe(
    map(() => just(true).pipe(append(just(false).pipe(delay(700))))),
    switchToLatest(),
  );
  for (const label of byId('labels').querySelectorAll('li').values()) {
    isBlurred.sink((blurred) => label.classList.toggle('blurred', blurred));
  }
}
