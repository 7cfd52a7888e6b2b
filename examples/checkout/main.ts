import { openBank, type Trouble } from "./bank.ts";
import { openDatabase } from "./database.ts";
import { openService } from "./service.ts";

const client = new AbortController();
/** What goes wrong with the next charges, try by try. */
let troubles: Trouble[] = [];
let onBankRequest = (): void => {};

const bank = await openBank((method) => {
  onBankRequest();
  return method === "POST" ? troubles.shift() : undefined;
});
const database = await openDatabase([
  { name: "kettle", price: 2500, stock: 3 },
  { name: "samovar", price: 90_000, stock: 1 },
  { name: "tea", price: 400, stock: 20 },
]);
const service = await openService({ ...database, bankUrl: bank.url, patience: 500 }, console.error);

async function order(cart: object, ...planned: Trouble[]): Promise<void> {
  troubles = planned;
  const options = { method: "POST", body: JSON.stringify(cart), signal: client.signal };
  const answer = await fetch(`${service.url}/orders`, options).then(
    async (response) => `${response.status} ${await response.text()}`,
    () => "the client left while it was being charged",
  );
  console.log(cart, answer);
}

await order({ tea: 1, kettle: 1 }, "busy", "stalls");
await order({ tea: 1, coffee: 1 });
await order({ kettle: 3 });
await order({ samovar: 1 });
await order({ tea: 1 }, "mute", "mute", "mute");
await order({ tea: -1 });
onBankRequest = () => client.abort();
await order({ tea: 5 }, "mute");

console.log(await (await fetch(`${service.url}/report`)).json());
await service.close();
console.log("Charged:", [...bank.charges.values()]);
bank.close();
await database.close();
