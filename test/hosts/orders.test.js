import { sourcesOf, TRANSFORMS } from "../examples/support.cjs";
import { CLEAN, COMPILERS, typeCheck } from "../support/tsc.js";
import { checkout, emptyProject, filesOf, tarball } from "./support/project.js";

const project = emptyProject(filesOf("examples/orders"));

beforeAll(async () => {
  project.edit("package.json", '"file:../.."', JSON.stringify(`file:${tarball}`));
  // Where there is no prebuilt binary, SQLite compiles many times faster unoptimised.
  const flags = { CFLAGS: "-O0", CXXFLAGS: "-O0" };
  await project.run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], flags);
});

test("npm start commits two orders and rolls back the one between them", async () => {
  const { stdout } = await project.run("npm", ["start"]);
  expect(stdout.match(/(committed|rolled back):.*/g)).toEqual([
    "committed: { id: 1, total: 4100 }",
    "rolled back: cafe has 5900 of 6400 cents",
    "committed: { id: 3, total: 3500 }",
  ]);
});

test.each(COMPILERS)("the example type-checks under %s", (compiler) => {
  const compilerOptions = { allowImportingTsExtensions: true, rootDir: "." };
  project.write({
    "tsconfig.json": { extends: `${checkout}/tsconfig.json`, compilerOptions, include: ["*.ts"] },
  });
  expect(typeCheck(compiler, project.dir)).toEqual(CLEAN);
});

// Places one order. Another connection reads the file while the first is still open, so it sees
// what was committed; the first would also see a transaction that was left half done.
const PLACE_ORDER = `
  const { auditTable, openDatabase, orderIds } = require("./database.js");
  const { placeOrder } = require("./orders.js");
  const { file, customer, cart, auditFailsOn } = JSON.parse(process.argv[2]);

  const tablesOf = (db) => Object.fromEntries(
    ["products", "customers", "orders", "audit"].map((table) =>
      [table, db.prepare("SELECT * FROM " + table).raw().all()]));

  const db = openDatabase(file).exec(\`
    INSERT OR IGNORE INTO products VALUES ('tea', 400, 20), ('kettle', 2500, 3);
    INSERT OR IGNORE INTO customers VALUES ('cafe', 10000);\`);
  const report = { before: tablesOf(db) };
  const audit = auditTable(db).andThen((event) => {
    report.lastSeen = tablesOf(db);
    if (event === auditFailsOn) throw new Error("the log is full");
  });
  try {
    report.receipt = placeOrder({ db, nextId: orderIds(db), audit }, customer, cart);
  } catch (error) {
    report.error = error.message;
  }
  report.after = tablesOf(db);
  report.committed = tablesOf(openDatabase(file));
  console.log(JSON.stringify(report));
`;

describe.each(Object.keys(TRANSFORMS))("through %s", (compiler) => {
  beforeAll(() => {
    project.write({ [`${compiler}/package.json`]: {}, [`${compiler}/order.js`]: PLACE_ORDER });
    for (const [name, source] of Object.entries(sourcesOf("orders"))) {
      const code = TRANSFORMS[compiler](project.path(name), source).replaceAll('.ts")', '.js")');
      project.write({ [`${compiler}/${name.replace(/ts$/, "js")}`]: code });
    }
  });

  let databases = 0;
  let file;
  beforeEach(() => {
    file = project.path(compiler, `${databases++}.sqlite`);
  });

  async function order(cart, options) {
    const request = JSON.stringify({ file, customer: "cafe", cart, ...options });
    const { stdout } = await project.run("node", [`${compiler}/order.js`, request]);
    const report = JSON.parse(stdout);
    expect(report.after).toEqual(report.committed);
    return report;
  }

  test("an order changes every table, and the next one takes the next id", async () => {
    const { receipt, committed } = await order({ tea: 2, kettle: 1 });
    expect(receipt).toEqual({ id: 1, total: 3800 });
    expect(committed).toEqual({
      products: [
        ["tea", 400, 18],
        ["kettle", 2500, 2],
      ],
      customers: [["cafe", 6200]],
      orders: [[1, "cafe", 3800]],
      audit: [["reserved 2 tea"], ["reserved 1 kettle"], ["charged cafe 3800 cents"]],
    });
    expect((await order({ tea: 1 })).receipt).toEqual({ id: 2, total: 900 });
  });

  test.each([
    [{ tea: 9 }, 3600 + 500],
    [{ tea: 11 }, 4400 - 440 + 500],
    [{ tea: 13 }, 5200 - 520 + 500],
    [{ tea: 14 }, 5600 - 560],
    [{ kettle: 2 }, 5000],
  ])("%j costs %i", async (cart, total) => {
    expect((await order(cart)).receipt.total).toBe(total);
  });

  test.each([
    ["only 3 kettle in stock", { tea: 1, kettle: 4 }, {}],
    ["there is no product named ' OR ''='", { tea: 1, "' OR ''='": 1 }, {}],
    ["the quantity of kettle must be a whole number above 0", { tea: 1, kettle: -1 }, {}],
    ["the quantity of kettle must be a whole number above 0", { tea: 1, kettle: 0.5 }, {}],
    ["there is no customer named inn", { tea: 1 }, { customer: "inn" }],
    ["cafe has 9100 of 9500 cents", { tea: 5, kettle: 3 }, {}],
    ["the log is full", { tea: 1 }, { auditFailsOn: "charged cafe 900 cents" }],
  ])("a failure half way rolls everything back: %s", async (message, cart, options) => {
    const earlier = await order({ tea: 1 });
    const { error, lastSeen, committed } = await order(cart, options);
    expect(error).toBe(message);
    expect(lastSeen.products).not.toEqual(earlier.committed.products);
    expect(committed).toEqual(earlier.committed);
  });

  test("an empty cart is refused", async () => {
    const { error, before, committed } = await order({});
    expect(error).toBe("the cart is empty");
    expect(committed).toEqual(before);
  });
});
