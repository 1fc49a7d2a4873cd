import { PGlite } from '@electric-sql/pglite';

export interface Order {
  id: number;
  currency: string;
  amount: number;
}

/** Postgres, in this process, with `count` orders. */
export async function createOrders(count: number): Promise<PGlite> {
  const database = await PGlite.create();
  await database.exec('create table orders (id int primary key, currency text, amount int)');
  const orders = `select n, case when n % 2 = 0 then 'EUR' else 'GBP' end, 4 from generate_series(1, $1::int) n`;
  await database.query(`insert into orders ${orders}`, [count]);
  return database;
}

/** A generator is all that a cursor needs: it fetches only when it is read, and its `finally` runs on a cancel. */
export async function* readOrders(database: PGlite, onFetch: (count: number) => void): AsyncGenerator<Order> {
  await database.exec('begin; declare orders cursor for select * from orders order by id');
  try {
    for (;;) {
      const { rows } = await database.query<Order>('fetch 100 from orders');
      if (rows.length === 0) return;
      onFetch(rows.length);
      yield* rows;
    }
  } finally {
    // The end of its transaction closes the cursor.
    await database.exec('rollback');
  }
}
