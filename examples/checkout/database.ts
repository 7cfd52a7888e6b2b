// Postgres, through the usual driver and pool. PGlite serves it from this process, so that there is
// nothing to set up.
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { type Generated, Kysely, PostgresDialect } from "kysely";
import pg from "pg";

export interface Product {
  name: string;
  price: number;
  stock: number;
}

export interface Tables {
  products: Product;
  orders: { id: Generated<number>; payment: string; total: number };
  lines: { order_id: number; product: string; quantity: number };
}

const SCHEMA = `
  create table products (name text primary key, price int not null, stock int not null);
  create table orders (id serial primary key, payment text not null, total int not null);
  create table lines (order_id int references orders, product text references products, quantity int);`;

const CONNECTIONS = 4;

export async function openDatabase(products: Product[]) {
  const postgres = await PGlite.create();
  await postgres.exec(SCHEMA);
  const server = new PGLiteSocketServer({ db: postgres, port: 0, maxConnections: 2 * CONNECTIONS });
  await server.start();
  const connectionString = `postgres://postgres@${server.getServerConn()}/postgres`;
  const pool = new pg.Pool({ connectionString, max: CONNECTIONS });
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  await db.insertInto("products").values(products).execute();

  async function close(): Promise<void> {
    await db.destroy();
    await server.stop();
    await postgres.close();
  }
  return { postgres, pool, db, close };
}
