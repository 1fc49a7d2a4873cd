import { Credit, separateTrampolines } from '../credit';

/** The translate rule: each upstream has a counter of its own, and every request reaches them all. */
export function split(credit: Credit, count: number): Credit[] {
  separateTrampolines(credit);
  const upstreams = Array.from({ length: count }, () => new Credit(credit.owed, credit));
  credit.watch((added) => upstreams.forEach((upstream) => upstream.add(added)));
  return upstreams;
}
