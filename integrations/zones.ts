// Prints the zone that each of a DispatchQueue's jobs runs in, under zone.js.
import 'zone.js/node';
import { DispatchQueue } from 'rx-combine';

declare const Zone: { current: { name: string; fork(spec: { name: string }): { run(work: () => void): void } } };

const show = (): void => console.log(Zone.current.name);
for (const name of ['ada', 'bob']) Zone.current.fork({ name }).run(() => DispatchQueue.main.async(show));
DispatchQueue.main.async(show);
