import { isObject } from '../support/checks';

/** The first turns may lead up to a circle, and be no part of it. */
const LEAD_IN = 16;
const MOST_REPEATS = 100;

/**
 * Follows one write to a `Published`, and those that its subscribers make in answer. A copy of the old `.value` undoes
 * the change that is being published, and the next copy undoes that: the same states come round for ever.
 */
export class WriteLoop {
  /** Whether the old value has been read during this delivery. */
  wasRead = false;
  private copy: unknown;
  private turns = 0;
  private repeats = 0;
  private landmark: unknown;

  /** Takes note of a write from a subscriber, and says whether it may go on. */
  allows(value: unknown): boolean {
    if (this.wasRead && isObject(value)) this.copy = value;
    return !this.isEndless;
  }

  /** For after each delivery, since one of them may write as often as it likes. */
  endTurn(): void {
    if (this.copy && ++this.turns <= LEAD_IN) this.landmark = this.copy;
    else if (this.copy && areAlike(this.copy, this.landmark)) this.repeats++;
    this.copy = undefined;
    this.wasRead = false;
  }

  get isEndless(): boolean {
    return this.repeats >= MOST_REPEATS;
  }
}

function areAlike(a: unknown, b: unknown, depth = 3): boolean {
  if (Object.is(a, b)) return true;
  if (depth === 0 || !isData(a) || !isData(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => areAlike(a[key], b[key], depth - 1));
}

/** Any other object, such as a `Map`, may keep its state out of sight. */
function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (isObject(value) && Object.getPrototypeOf(value) === Object.prototype);
}
