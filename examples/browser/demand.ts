import { buffer, type BufferOptions, type Cancellable, CancellableSet, Demand, eventPublisher } from 'rx-combine';
import { handleEvents, map, merge, type Publisher, scan, type Subscription, timerPublisher } from 'rx-combine';
import { byId, clicks, showItems } from './dom.js';

const SIZE = 8;
const POLICIES: Record<string, BufferOptions> = {
  dropOldest: { size: SIZE, prefetch: 'byRequest', whenFull: 'dropOldest' },
  dropNewest: { size: SIZE, prefetch: 'byRequest', whenFull: 'dropNewest' },
  keepFull: { size: SIZE, prefetch: 'keepFull' },
  fail: { size: SIZE, prefetch: 'byRequest' },
};

export function showDemand(): void {
  const policy = byId<HTMLSelectElement>('policy');
  let running = run(policy.value);
  merge(eventPublisher(policy, 'change'), clicks('restart')).sink(() => {
    running.cancel();
    running = run(policy.value);
  });
}

function run(policy: string): Cancellable {
  const cancellables = new CancellableSet();
  const recent: number[] = [];
  const counts = { produced: 0, owed: 0, delivered: 0 };
  let subscription: Subscription;
  let held = 0;
  let status = 'Running';

  const render = (): void => {
    const { produced, owed, delivered } = counts;
    byId('produced').textContent = String(produced);
    byId('owed').textContent = owed === Demand.unlimited ? '∞' : String(owed);
    byId('held').textContent = String(held);
    byId('delivered').textContent = String(delivered);
    byId('dropped').textContent = String(produced - delivered - held);
    byId('status').textContent = status;
    showItems('slots', Array<string>(held).fill(''));
    showItems('recent', recent);
  };
  // A value moves through the buffer in one go, so the counts are shown once it has come to rest.
  const renderSoon = (): void => queueMicrotask(render);
  const produce = (): void => {
    counts.produced++;
    held = Math.min(SIZE, held + 1);
    renderSoon();
  };

  timerPublisher(100)
    .autoconnect()
    .pipe(
      scan(0, (count) => count + 1),
      handleEvents({ receiveOutput: produce }),
      buffer(POLICIES[policy]),
    )
    .subscribe({
      receiveSubscription: (given) => (subscription = given),
      receive(value) {
        held--;
        counts.owed--;
        counts.delivered++;
        if (recent.push(value) > SIZE) recent.shift();
      },
      receiveCompletion(completion) {
        status = completion.type === 'failure' ? `Failed with ${(completion.error as Error).name}` : 'Finished';
        held = 0;
        cancellables.cancel();
      },
    })
    .store(cancellables);

  const asking = (id: string, demand: Demand): Publisher<Demand, never> => clicks(id).pipe(map(() => demand));
  merge(asking('request-1', 1), asking('request-5', 5), asking('request-all', Demand.unlimited))
    .sink((demand) => {
      counts.owed += demand;
      subscription.request(demand);
      render();
    })
    .store(cancellables);

  render();
  return cancellables;
}
