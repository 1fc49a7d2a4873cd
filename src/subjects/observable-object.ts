import { CancellableSet } from '../core/cancellable-set';
import { changeCounter, type ChangeCounter } from '../core/interop/change-counter';
import { UNWATCHED } from '../core/rules/drop';
import { PassthroughSubject } from './passthrough-subject';
import { Published } from './published';

/**
 * The base of a view model: `objectWillChange` fires before any of its `published` properties changes.
 *
 * Demand: `objectWillChange` is a `PassthroughSubject`, so a subscriber with none misses the signal.
 *
 * @example
 * class Counter extends ObservableObject {
 *   readonly count = this.published(0);
 * }
 * const counter = new Counter();
 * counter.objectWillChange.sink(() => console.log('was', counter.count.value));
 * counter.count.value = 1; // => was 0
 */
export class ObservableObject {
  /** Call its `send()` yourself before a change to state that is not `published`. */
  readonly objectWillChange: PassthroughSubject<void, never> = new PassthroughSubject<void>(UNWATCHED);
  /** @internal */
  readonly [changeCounter]: ChangeCounter = { stores: 0, assigns: new CancellableSet() };

  /** Makes a `Published` that fires `objectWillChange` first. An `assign` to it ends when the model is disposed of. */
  protected published<Value>(value: Value): Published<Value> {
    const property = new Published(value);
    property.willChange = () => this.objectWillChange.send();
    property[changeCounter] = this[changeCounter];
    return property;
  }
}
