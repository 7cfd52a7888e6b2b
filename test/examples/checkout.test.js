import { openExample, TRANSFORMS } from "./support.cjs";

describe.each(Object.keys(TRANSFORMS))("the checkout, through %s", (compiler) => {
  const { load } = openExample("checkout", compiler);

  /** Checks out against a real server. `troubles` says what goes wrong with a request, try by try. */
  async function order(items, troubles = {}) {
    const requests = [];
    const shop = await load("./shop-server.ts").openShop((request) => {
      requests.push(request);
      return troubles[request]?.shift();
    });
    try {
      const start = { url: shop.url, id: 1, patience: 700, undo: [] };
      const result = await load("./checkout.ts").checkout(items).outcome().run(start);
      const [{ undo }, outcome] = result.value;
      return { outcome, undo, requests, ledger: [...shop.ledger].sort() };
    } finally {
      shop.close();
    }
  }

  test("retries one call while the other goes on", async () => {
    const { outcome, requests, ledger } = await order(["tea", "kettle"], {
      "POST /1/hold/tea": ["stalls", "busy"],
    });
    expect(outcome).toEqual({ ok: true, value: 2900 });
    expect(requests.slice(0, 2)).toContain("POST /1/hold/kettle");
    expect(ledger).toEqual(["1/charge/2900", "1/hold/kettle", "1/hold/tea"]);
  });

  test("undoes a charge that was made but never answered", async () => {
    const { outcome, ledger } = await order(["tea"], {
      "POST /1/charge/400": ["mute", "busy", "busy"],
    });
    expect([outcome, ledger]).toEqual([{ ok: false, error: { kind: "offline" } }, []]);
  });

  test("keeps the undo steps that it could not take", async () => {
    const { outcome, undo, ledger } = await order(["samovar"], {
      "DELETE /1/hold/samovar": ["busy", "busy", "busy"],
    });
    expect(outcome.error).toEqual({ kind: "declined", total: 90000 });
    expect([undo, ledger]).toEqual([["hold/samovar"], ["1/hold/samovar"]]);
  });

  test("sends nothing for an invalid cart", async () => {
    const { outcome, requests } = await order(["tea", "tea"]);
    expect([outcome.error, requests]).toEqual([{ kind: "repeated" }, []]);
  });
});
