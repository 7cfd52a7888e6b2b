import { checkout } from "./checkout.ts";
import { openShop, type Trouble } from "./shop-server.ts";

// What goes wrong with each request, try by try.
const troubles: Partial<Record<string, Trouble[]>> = {
  "POST /1/hold/tea": ["busy", "stalls"],
  "POST /4/charge/400": ["mute", "mute", "mute"],
};
const shop = await openShop((request) => troubles[request]?.shift());

const carts = [["tea", "kettle"], ["tea", "coffee"], ["samovar"], ["tea"], []];
for (const [index, items] of carts.entries()) {
  const result = await checkout(items).eval({
    url: shop.url,
    id: index + 1,
    patience: 500,
    undo: [],
  });
  console.log(items, result.ok ? `paid ${result.value}` : result.error);
}
console.log("The ledger:", [...shop.ledger].sort());
shop.close();
