// A program may load both builds of this package, or two versions. These make the copies act as one.
// README.md in this folder lists everything that they share.

import { Observable } from 'rxjs';

/** Only the ESM build declares this. */
declare const ESM: true;

const keyOf = (name: string): symbol => Symbol.for(`rx-combine.${name}`);

/**
 * Module-wide state that all copies use: what an earlier copy registered under `name`, or else `own`. The name and the
 * shape of the state must never change.
 *
 * It is kept on RxJS's `Observable`, so that a test that resets its modules starts afresh. A bundler gives the ESM and the
 * CommonJS build an RxJS each, so each build also leaves it on `globalThis`, where only the other build looks.
 */
export function shared<State extends object>(name: string, own: State): State {
  const isEsm = typeof ESM !== 'undefined';
  const state: State = Reflect.get(Observable, keyOf(name)) ?? Reflect.get(globalThis, keyOf(name + !isEsm)) ?? own;
  // Unlike an assignment, this does not throw where the objects are frozen.
  Reflect.set(Observable, keyOf(name), state);
  Reflect.set(globalThis, keyOf(name + isEsm), state);
  return state;
}

/** Makes `instanceof Class` true of the instances of every copy's class of that name. */
export function shareInstances(name: string, Class: { prototype: object }): void {
  const key = keyOf(`instanceof ${name}`);
  Object.defineProperty(Class.prototype, key, {});
  Object.defineProperty(Class, Symbol.hasInstance, {
    // A subclass inherits this, and must go by its own prototype.
    value(this: typeof Class, value: unknown) {
      return this === Class
        ? key in Object(value)
        : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    },
  });
}
