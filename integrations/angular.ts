// Angular's toSignal over the drop-in. It prints the signal and how far the source was read, until its owner is destroyed.
import '@angular/compiler';
import { computed, createEnvironmentInjector, type EnvironmentInjector, Injector } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { concatMap, from, map, Subject, take } from 'rx-combine/rxjs';

let read = 0;
function* pages(): Generator<number> {
  try {
    for (;;) yield ++read;
  } finally {
    console.log('closed');
  }
}

const more = new Subject<void>();
const injector = createEnvironmentInjector([], Injector.NULL as EnvironmentInjector);
const loaded = from(pages()).pipe(
  concatMap((page) =>
    more.pipe(
      take(1),
      map(() => page),
    ),
  ),
);
const page = toSignal(loaded, { injector, initialValue: 0 });
const title = computed(() => `page ${page()}`);

for (let step = 0; step < 3; step++) {
  console.log(`${title()}, read ${read}`);
  more.next();
}
injector.destroy();
