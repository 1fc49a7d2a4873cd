import { createPublisher } from '../../src';
import { TestScheduler } from '../../src/testing';
import { finished } from '../support';

/** The surroundings of one run: a clock, and sources that count what is read from them and whether they are released. */
export class World {
  scheduler = new TestScheduler();
  opened = 0;
  released = 0;
  /** Further counts of things that must be back at zero after the run. */
  leaks = [];
  /** Called as the run ends. */
  cleanUps = [];
  sent = [];

  constructor({ length = 6, ending = finished, boxed = false } = {}) {
    Object.assign(this, { length, ending, boxed });
  }

  /** The `n`th value. A boxed number works as a number, and can be watched for garbage collection. */
  value(n) {
    if (!this.boxed) return n;
    const box = Object(n);
    this.sent.push(new WeakRef(box));
    return box;
  }

  /** A source that can wait: 1, 2, … up to `length`, and then `ending`. */
  numbers(length = this.length, ending = this.ending) {
    return createPublisher((subscriber) => {
      let sent = 0;
      let open = true;
      const endIfSpent = () => {
        if (!open || sent < length) return;
        open = false;
        this.released++;
        subscriber.receiveCompletion(ending);
      };
      this.opened++;
      subscriber.receiveSubscription({
        request: (demand) => {
          while (open && sent < length && demand-- > 0) demand += subscriber.receive(this.value(++sent));
          endIfSpent();
        },
        cancel: () => {
          open = false;
          this.released++;
        },
      });
      endIfSpent();
    });
  }

  /** Drives a source that cannot wait, with a value each millisecond. */
  push(send, end = () => {}) {
    let sent = 0;
    const step = () => {
      if (sent === this.length) return end(this.ending);
      send(this.value(++sent));
      this.scheduler.schedule(step, 1);
    };
    this.scheduler.schedule(step, 1);
  }
}
