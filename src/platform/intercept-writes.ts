/** Returns the property's descriptor, its own or inherited, or throws with the reason that it cannot be observed. */
export function requireObservable(object: object, key: PropertyKey): PropertyDescriptor {
  const refuse = (reason: string): never => {
    throw new TypeError(`propertyPublisher: key '${String(key)}' cannot be observed, because ${reason}`);
  };
  for (let owner: object | null = object; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    const found = Object.getOwnPropertyDescriptor(owner, key);
    if (!found) continue;
    if (owner === object ? !found.configurable : !Object.isExtensible(object)) {
      refuse(Object.isSealed(object) ? 'the object is frozen or sealed' : 'the property cannot be redefined');
    }
    return found.writable || found.set ? found : refuse('the property is read-only');
  }
  return refuse('the object has no such property');
}

/** Calls `didWrite` with the property's value after each write, until the returned function restores it. */
export function interceptWrites(object: object, key: PropertyKey, didWrite: (value: unknown) => void): () => void {
  const original = requireObservable(object, key);
  const wasOwn = Object.hasOwn(object, key);
  const isField = !original.set;
  let stored: unknown = original.value;

  function get(this: object): unknown {
    return isField ? stored : original.get?.call(this);
  }
  function set(this: object, value: unknown): void {
    if (isField) stored = value;
    else original.set?.call(this, value);
    didWrite(get.call(this));
  }
  Object.defineProperty(object, key, { configurable: true, enumerable: wasOwn && original.enumerable, get, set });

  return () => {
    // The owner has since deleted or redefined the property, and that stands.
    if (Object.getOwnPropertyDescriptor(object, key)?.set !== set) return;
    if (isField && (wasOwn || stored !== original.value))
      Reflect.defineProperty(object, key, { ...original, value: stored });
    else if (wasOwn) Reflect.defineProperty(object, key, original);
    else Reflect.deleteProperty(object, key);
  };
}
