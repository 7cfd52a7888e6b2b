import type { Database } from "better-sqlite3";
import type { Consumer, Supplier } from "state.macro/runtime";

/** What every step of an order needs, and none of them names. */
export interface Transaction {
  readonly db: Database;
  readonly nextId: Supplier<number>;
  readonly audit: Consumer<string>;
}

/** Runs `work` in one transaction. If it throws, the database is left as it was. */
export function atomically<T>(tx: Transaction, work: () => T): T {
  return tx.db.transaction(work).immediate();
}

export function run(tx: Transaction, sql: string, ...values: unknown[]): void {
  tx.db.prepare(sql).run(...values);
}

export function find<Row>(tx: Transaction, sql: string, ...values: unknown[]): Row | undefined {
  return tx.db.prepare<unknown[], Row>(sql).get(...values);
}
