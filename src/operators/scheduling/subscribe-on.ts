import { Observable, type SchedulerLike, Subscription } from 'rxjs';
import { warnOfExtra } from '../../diagnostics/arguments';
import { type Completion, endWith, observer } from '../../core/completion';
import { Credit } from '../../core/credit';
import { teardownOf } from '../../core/teardown/teardown-scope';
import { jobsFor } from '../../schedulers/jobs';
import { requireScheduler } from '../../schedulers/timing';
import { pause } from '../../support/next-turn';
import { observe } from '../../support/observe';
import { tryOrReport } from '../../support/report';
import { operator, type Operator } from '../operator';

/** How long a `for await` loop waits for the cancel to hop. The scheduler may be suspended, or a test's. */
const PATIENCE_MS = 20;

/**
 * Subscribes, requests and cancels on `scheduler`, so that the source runs there. It works from anywhere in the chain,
 * and the one nearest the source wins.
 *
 * Demand: each request hops to the scheduler, except that demand given during a delivery passes straight through.
 *
 * @example
 * deferred(() => just(DispatchQueue.current?.label))
 *   .pipe(subscribeOn(DispatchQueue.global()))
 *   .sink(console.log); // => global
 */
export function subscribeOn<T, F>(scheduler: SchedulerLike): Operator<T, T, F> {
  warnOfExtra('subscribeOn', 1, arguments);
  requireScheduler('subscribeOn', scheduler);
  // RxJS's `subscribeOn` moves the subscribe only, and cannot stop a synchronous source.
  return operator(
    (upstream, credit) =>
      new Observable((subscriber) => {
        const schedule = jobsFor(subscriber, scheduler);
        const wanted = new Credit(credit.owed, credit);
        let connection: Subscription | undefined;
        let deliveries = 0;
        let runningJobs = 0;

        const hop = (job: () => void): unknown =>
          schedule(() => {
            runningJobs++;
            job();
            runningJobs--;
          });
        const cancel = (): void => connection?.unsubscribe();
        const cancelOnScheduler = (): void => {
          const job = scheduler.schedule(function () {
            cancel();
            this.unsubscribe();
          });
          const hopped = new Promise((done) => job.add(() => done(job)));
          if (credit.scope?.cleanups) teardownOf(credit).close(() => hopped, undefined, pause(PATIENCE_MS));
        };
        const next = (value: T): void => {
          // A source that never yields would keep the scheduled cancel from running.
          if (subscriber.closed) return cancel();
          deliveries++;
          subscriber.next(value);
          deliveries--;
        };
        const end = (completion: Completion): void => {
          connection = undefined;
          endWith(subscriber, completion);
        };

        credit.watch((added) => {
          if (deliveries > 0) wanted.add(added);
          else hop(() => wanted.add(added));
        });
        subscriber.add(() => {
          if (connection) tryOrReport(runningJobs > 0 ? cancel : cancelOnScheduler);
        });
        hop(() => {
          connection = new Subscription();
          observe(upstream.open(wanted), connection, observer(next, end));
        });
      }),
  );
}
