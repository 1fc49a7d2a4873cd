// Plain RxJS, which knows nothing of rx-combine. Run: node --import rx-combine/audit examples/audit/orders.mjs
import { setTimeout } from 'node:timers/promises';
import { bufferCount, concatMap, from, mergeMap, Subject } from 'rxjs';

const orders = Array.from({ length: 800 }, (_, id) => ({ id }));
const slowly = (value) => setTimeout(1, value);
const [price, save, email] = [slowly, slowly, slowly];

const priced = from(orders).pipe(mergeMap(price));
priced.subscribe();

const saved = from(orders).pipe(bufferCount(10), concatMap(save));
saved.subscribe();

const receipts = new Subject();
receipts.pipe(mergeMap(email, 4)).subscribe();
for (const order of orders) receipts.next(order);
