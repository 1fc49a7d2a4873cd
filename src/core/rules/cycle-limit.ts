/** Where Swift would overflow its stack, a queue of re-entrant sends would go round for ever. */
const MAX_DEPTH = 2 ** 20;
/** A cycle that branches would run out of memory long before it got that deep. */
const MAX_QUEUED = 8_000_000;

/**
 * Detects an endless cycle in a queue of the values that subscribers send while they receive one. Those sent during the
 * first value are at depth 1, those sent during them at depth 2, and so on, however many there are at each.
 */
export class CycleLimit {
  private depth = 0;
  private leftAtDepth = 0;
  private queued = 0;

  /** Call it between deliveries, so that what one delivery sends is never cut short. */
  advance(queued: number): void {
    this.queued = queued;
    this.leftAtDepth--;
    if (this.leftAtDepth > 0) return;
    this.depth++;
    this.leftAtDepth = queued;
  }

  get isReached(): boolean {
    return this.depth > MAX_DEPTH || this.queued > MAX_QUEUED;
  }

  toError(): CycleError {
    const extent = this.depth > MAX_DEPTH ? `${MAX_DEPTH} times in a row` : `until ${MAX_QUEUED} were queued`;
    return new CycleError(
      `A subject, Published or property was sent a value by its own subscribers ${extent}. ` +
        'Break the cycle, as with removeDuplicates()',
    );
  }
}

/** To its catcher it is a plain `RangeError`. The class lets a `Published` tell it from a stack overflow. */
export class CycleError extends RangeError {}
