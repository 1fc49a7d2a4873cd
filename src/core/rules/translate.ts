import { Credit } from '../credit';

/** The translate rule: a counter for an upstream that is asked for `factor` values for each one requested. */
export function times(credit: Credit, factor: number): Credit {
  const upstream = new Credit(credit.owed === 0 ? 0 : credit.owed * factor, credit);
  credit.watch((added) => upstream.add(added * factor));
  return upstream;
}

/** The translate rule for several upstreams: each has its own counter, and every request reaches them all. */
export function split(credit: Credit, count: number): Credit[] {
  const upstreams = Array.from({ length: count }, () => new Credit(credit.owed, credit));
  credit.watch((added) => upstreams.forEach((upstream) => upstream.add(added)));
  return upstreams;
}
