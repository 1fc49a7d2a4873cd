// A program may load both builds of this package, or two versions. These make the copies act as one.

import { Observable } from 'rxjs';

/** Only the ESM build declares this. */
declare const ESM: true;

const keyOf = (name: string): symbol => Symbol.for(`rx-combine.${name}`);

/**
 * The state of that name of a copy on the same RxJS, or of the other build, which a bundler gives an RxJS of its own.
 * So a test that resets its modules starts afresh. The state's shape is a protocol between versions.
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
