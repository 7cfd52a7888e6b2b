import Database from "better-sqlite3";
import { Consumer, Supplier } from "state.macro/runtime";

/** Opens the shop's database, and makes its tables if it is new. Money is in cents. */
export function openDatabase(file: string): Database.Database {
  return new Database(file).exec(`
    CREATE TABLE IF NOT EXISTS products (name TEXT PRIMARY KEY, price INT, stock INT) STRICT;
    CREATE TABLE IF NOT EXISTS customers (name TEXT PRIMARY KEY, balance INT) STRICT;
    CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY, customer TEXT, total INT) STRICT;
    CREATE TABLE IF NOT EXISTS audit (event TEXT) STRICT;
  `);
}

/** Ids after the last one stored, for one writer. A rollback does not hand an id back. */
export function orderIds(db: Database.Database): Supplier<number> {
  const last = db.prepare<[], number | null>("SELECT max(id) FROM orders").pluck().get();
  return Supplier.counter((last ?? 0) + 1);
}

/** Writes events to the database, so they are rolled back with everything else. */
export function auditTable(db: Database.Database): Consumer<string> {
  const insert = db.prepare("INSERT INTO audit VALUES (?)");
  return Consumer.of((event: string) => insert.run(event));
}
