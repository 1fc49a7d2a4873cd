/**
 * The demand counter that runs beside an RxJS chain. The subscriber adds to it; the source at the other end takes one
 * for each value and stops at zero. Operators that share it apply the pass rule, at no cost per value.
 */
export class Credit {
  private onGrow?: (added: number) => void;

  constructor(public owed = 0) {}

  add(demand: number): void {
    if (demand === 0 || this.owed === Infinity) return;
    this.owed += demand;
    this.onGrow?.(demand);
  }

  /** Pays for one value, if one is owed. */
  take(): boolean {
    if (this.owed === 0) return false;
    if (this.owed !== Infinity) this.owed -= 1;
    return true;
  }

  /** Calls `listener` after each later `add`. */
  watch(listener: (added: number) => void): void {
    const earlier = this.onGrow;
    this.onGrow = earlier
      ? (added) => {
          earlier(added);
          listener(added);
        }
      : listener;
  }

  /** For a source, in place of `watch`: runs `loop` now and after each `add`, except those that it is there to see. */
  drive(loop: () => void): void {
    const run = (): void => {
      this.onGrow = undefined;
      loop();
      this.onGrow = run;
    };
    run();
  }
}

export function unlimited(): Credit {
  return new Credit(Infinity);
}
