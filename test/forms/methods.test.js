import { KITS, load } from "./support.js";

const generators = KITS.filter(({ head }) => head.endsWith("*"));

describe.each(generators)("a generator method, bound by a $name block", (kit) => {
  const { F, run, Till, sale } = load(
    kit,
    `export class Till {
      #price = 4;
      *pay(amount) {
        if (amount > (yield* F.get)) return yield* F.fail("too dear");
        yield* F.modify((money) => money - amount);
      }
      *ring(count, log) {
        try {
          yield* this.pay(this.#price * count);
          return count;
        } finally {
          log.push("closed");
        }
      }
    }
    export const sale = stateT(${kit.head} (till, count, log) {
      return yield* till.ring(count, log);
    });`,
  );

  test("has its `this`, and binds actions and other methods", async () => {
    expect(await run(sale(new Till(), 2, []), 10)).toEqual({ ok: true, value: [2, 2] });
  });

  test("ends at a failure, and runs its `finally`", async () => {
    const log = [];
    expect(await run(sale(new Till(), 3, log), 10)).toEqual({ ok: false, error: "too dear" });
    expect(log).toEqual(["closed"]);
  });

  test("becomes an action that can be run again, through `gen`", async () => {
    const till = new Till();
    const action = F.gen(() => till.ring(1, []))();
    expect(await action.andThen(action).run(10)).toEqual({ ok: true, value: [2, 1] });
  });
});
