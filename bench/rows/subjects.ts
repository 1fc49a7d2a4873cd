import * as C from 'rx-combine';
import * as rx from 'rxjs';
import { type Contender, OURS, type Row, type Work } from '../row.js';

/** A library's subject, in its own words. */
interface Channel {
  send(n: number): void;
  /** Subscribes directly, or behind a filter and a map. */
  listen(receive: (n: number) => void): rx.Unsubscribable;
}

function ours(work: Work, withChain: boolean): Channel {
  const subject = new C.PassthroughSubject<number>();
  const source = withChain ? subject.pipe(C.filter(work.keep), C.map(work.change)) : subject;
  return { send: (n) => subject.send(n), listen: (receive) => source.sink(receive) };
}

function rxjs(work: Work, withChain: boolean): Channel {
  const subject = new rx.Subject<number>();
  const source = withChain ? subject.pipe(rx.filter(work.keep), rx.map(work.change)) : subject;
  return { send: (n) => subject.next(n), listen: (receive) => source.subscribe(receive) };
}

function both(run: (channel: Channel, work: Work) => () => unknown, withChain = false): Record<string, Contender> {
  return { [OURS]: (work) => run(ours(work, withChain), work), RxJS: (work) => run(rxjs(work, withChain), work) };
}

/** A subscriber's callback that differs for each warm-up, and the sum of what it has been given. */
function tally({ fold }: Work): { sum: number; receive(n: number): void } {
  const result = { sum: 0, receive: (n: number) => void (result.sum = fold(result.sum, n)) };
  return result;
}

export const churn: Row = {
  title: 'Subscribe and cancel a two-operator chain on a subject, 100,000 times',
  size: 100_000,
  targets: { RxJS: 1.25 },
  contenders: both(({ send, listen }, work) => {
    const seen = tally(work);
    return () => {
      for (let i = 0; i < work.size; i++) {
        const subscription = listen(seen.receive);
        // A rare value shows that the subscriptions are real, without being what is timed.
        if (i % 1000 === 0) send(i);
        subscription.unsubscribe();
      }
      return seen.sum;
    };
  }, true),
};

export const fanOut: Row = {
  title: 'One subject to 1,000 subscribers, 1,000 values',
  size: 1000,
  targets: { RxJS: 1 },
  contenders: both(({ send, listen }, work) => {
    const seen = tally(work);
    for (let i = 0; i < 1000; i++) listen(seen.receive);
    return () => {
      for (const n of work.numbers) send(n);
      return seen.sum;
    };
  }),
};

export const cancel: Row = {
  title: '80,000 subscribers cancelling, oldest first',
  size: 80_000,
  targets: { RxJS: 0.05 },
  isInMean: false,
  contenders: both(({ send, listen }, work) => {
    const seen = tally(work);
    const subscriptions = work.numbers.map(() => listen(seen.receive));
    listen(seen.receive);
    return () => {
      for (const subscription of subscriptions) subscription.unsubscribe();
      // Only the one subscriber that stayed may hear this.
      send(1);
      return seen.sum;
    };
  }),
};
