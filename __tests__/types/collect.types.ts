import { collect, type Operator, publisher } from 'rx-combine';

export const inferred: Operator<unknown, unknown[], unknown>[] = [2, 3].map(collect);

publisher(['a']).pipe(collect(2, { maxWeight: 4, weight: (text) => text.length }));

// @ts-expect-error RxJS's bufferCount takes a second count, and collect does not
collect(2, 1);
// @ts-expect-error it is ignored, with a warning
collect(2, { scheduler: undefined });
