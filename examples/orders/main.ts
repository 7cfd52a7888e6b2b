import { auditTable, openDatabase, orderIds } from "./database.ts";
import { OrderRefused, placeOrder } from "./orders.ts";

const db = openDatabase(":memory:").exec(`
  INSERT INTO products VALUES ('tea', 400, 20), ('kettle', 3000, 2);
  INSERT INTO customers VALUES ('cafe', 10000);
`);
const audit = auditTable(db).andThen((event) => console.log(`  ${event}`));
const tx = { db, nextId: orderIds(db), audit };

// The second order takes its stock and is recorded before the charge fails.
const carts: Record<string, number>[] = [{ tea: 10 }, { tea: 1, kettle: 2 }, { kettle: 1 }];
for (const cart of carts) {
  console.log("Ordering", cart);
  try {
    console.log("  committed:", placeOrder(tx, "cafe", cart));
  } catch (error) {
    if (!(error instanceof OrderRefused)) throw error;
    console.log("  rolled back:", error.message);
  }
}

for (const table of ["products", "customers", "orders", "audit"]) {
  console.log(`\n${table}`);
  console.table(db.prepare(`SELECT * FROM ${table}`).all());
}
db.close();
