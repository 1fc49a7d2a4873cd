// A program may load both builds of this package, or two versions. These make the copies act as one.

const keyOf = (name: string): symbol => Symbol.for(`rx-combine.${name}`);

/** The state of that name of the copy that was loaded first. Its shape is a protocol between versions. */
export function shared<State extends object>(name: string, own: State): State {
  const key = keyOf(name);
  const state: State = Reflect.get(globalThis, key) ?? own;
  // Unlike an assignment, this does not throw where the global object is frozen.
  Reflect.set(globalThis, key, state);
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
