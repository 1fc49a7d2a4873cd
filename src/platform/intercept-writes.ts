import { shared } from '../core/interop/copies';

/** The field that each of our setters replaced. Without it, an object that inherits the field would see an accessor. */
const interceptedFields = shared('interceptedFields', new WeakMap<object, PropertyDescriptor>());

/** Returns the property's descriptor, its own or inherited, or throws with the reason that it cannot be observed. */
export function requireObservable(object: object, key: PropertyKey): PropertyDescriptor {
  const refuse = (reason: string): never => {
    throw new TypeError(`propertyPublisher: key '${String(key)}' cannot be observed, because ${reason}`);
  };
  for (let owner: object | null = object; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    const found = Object.getOwnPropertyDescriptor(owner, key);
    if (!found) continue;
    const canRedefine = owner === object ? found.configurable : Object.isExtensible(object);
    if (!canRedefine) {
      refuse(Object.isSealed(object) ? 'the object is frozen or sealed' : 'the property cannot be redefined');
    }
    if (found.set && interceptedFields.has(found.set)) return interceptedFields.get(found.set) ?? found;
    return found.writable || found.set ? found : refuse('the property is read-only');
  }
  return refuse('the object has no such property');
}

/** Calls `didWrite` with the property's value after each write, until the returned function restores it. */
export function interceptWrites(object: object, key: PropertyKey, didWrite: (value: unknown) => void): () => void {
  const original = requireObservable(object, key);
  const wasOwn = Object.hasOwn(object, key);
  const isField = !original.set;
  /** The object's own value of a field. While it has none, it inherits one. */
  let stored = wasOwn ? { value: original.value as unknown } : undefined;

  function get(this: object): unknown {
    if (!isField) return original.get?.call(this);
    return stored ? stored.value : Reflect.get(Object.getPrototypeOf(object) as object, key, this);
  }
  function set(this: object, value: unknown): void {
    // A write to an object that inherits from this one comes here too. It must not change this one, or be published.
    const isHeir = Object.prototype.isPrototypeOf.call(object, this);
    if (!isField) original.set?.call(this, value);
    else if (isHeir) Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    else stored = { value };
    if (!isHeir) didWrite(get.call(this));
  }
  if (isField) interceptedFields.set(set, original);
  Object.defineProperty(object, key, { configurable: true, enumerable: wasOwn && original.enumerable, get, set });

  return () => {
    // The owner has since deleted or redefined the property, and that stands.
    if (Object.getOwnPropertyDescriptor(object, key)?.set !== set) return;
    if (isField && stored) Reflect.defineProperty(object, key, { ...original, ...stored });
    else if (wasOwn) Reflect.defineProperty(object, key, original);
    else Reflect.deleteProperty(object, key);
  };
}
