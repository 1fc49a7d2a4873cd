import * as stock from 'rxjs';
import * as R from '../../src/rxjs';

export const all = (source) => R.lastValueFrom(source.pipe(R.toArray()));
export const nextTurn = (value?) => new Promise((resolve) => setImmediate(resolve, value));
export const stuck = R.concatMap(() => R.NEVER);

/** Runs what `create` builds on library `L` in virtual time, and returns each event with its time. */
export function timeline(L, create) {
  const clock = new stock.VirtualTimeScheduler();
  const after = (ms, value?) => L.timer(ms, clock).pipe(L.map(() => value));
  const events = [];
  create({ L, clock, after, slow: (ms) => L.concatMap((value) => after(ms, value)) }).subscribe({
    next: (value) => events.push([clock.now(), value]),
    error: (error) => events.push([clock.now(), `failed: ${error}`]),
  });
  clock.flush();
  return events;
}

export const valuesOf = (events) => events.map(([, value]) => value);

/** Puts `pacing.readAhead` back after each test of the file. */
export function restorePacing() {
  afterEach(() => void (R.pacing.readAhead = 0));
}
