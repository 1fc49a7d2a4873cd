import { check, requireOptions } from '../../support/checks';
import { isPublisher } from '../interop/brand';
import { AnyCancellable } from '../cancellable';
import { capturing } from '../capture';
import { unlimited } from '../credit';
import { changeCounterOf } from '../interop/change-counter';
import { consume, type Openable } from './attach';
import { reportFailure } from './sink';

/** The options of `assign`: with `weak`, the target can be collected, and the subscription ends when it is. */
export interface AssignOptions {
  weak?: boolean;
}

type Target = Record<PropertyKey, unknown>;

export function assign(
  source: Openable<unknown>,
  target: object,
  key?: PropertyKey,
  options: AssignOptions = {},
): AnyCancellable {
  check(Object(target) === target, 'assign', 'target', 'an object', target);
  check(key !== undefined || 'value' in target, 'assign', 'key', 'a property name', key);
  requireOptions('assign', options, 'weak');
  const lifetime = new AnyCancellable();
  const reference = options.weak ? holdWeakly(target, lifetime) : holdStrongly(target);
  const write = (value: unknown): void => {
    const alive = reference.deref() as Target | undefined;
    if (!alive) return lifetime.cancel();
    const field = key === undefined ? undefined : alive[key];
    if (holdsValue(field) && !holdsValue(value)) {
      // This fails where `value` is read-only, as a `Future`'s is, and the field is then replaced.
      const wasWritten = Reflect.set(field, 'value', value);
      if (wasWritten) return;
    }
    alive[key ?? 'value'] = value;
  };
  // An `assign` to a model ends with the model. A weak one is not listed, as the list would keep the model alive.
  const written = key === undefined ? target : Object.getOwnPropertyDescriptor(target, key)?.value;
  if (!options.weak && isPublisher(written)) changeCounterOf(written)?.assigns?.add(lifetime);
  capturing.listener?.(lifetime, true);
  return consume(source, unlimited(), lifetime, write, reportFailure);
}

/** Whether it is like a `Published`. Swift's `model.name = x` is our `model.name.value = x`, which keeps its subscribers. */
function holdsValue(field: unknown): field is { value: unknown } {
  return isPublisher(field) && 'value' in field;
}

// A function of its own, as closures share their scope: one in `assign` that named the target would always retain it.
function holdStrongly(target: object): Pick<WeakRef<object>, 'deref'> {
  return { deref: () => target };
}

function holdWeakly(target: object, lifetime: AnyCancellable): WeakRef<object> {
  const registry = new FinalizationRegistry(() => lifetime.cancel());
  registry.register(target, undefined, lifetime);
  lifetime.add(() => registry.unregister(lifetime));
  return new WeakRef(target);
}
