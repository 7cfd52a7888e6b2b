// Do-notation: the receipt is replaced rather than changed, and a failure ends the block.
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import { charge, ITEMS, type Order, type Receipt, ringUp, total } from "./receipt";

const Till = StateT.asyncResult<Receipt, string>();
const { stateT, $ } = defineStateT(Till);

// A real shop would ask its database.
const findPercentOff = async (code: string) => new Map([["MONAD", 10]]).get(code.toUpperCase());

const readOrder = stateT(async (form: FormData | URLSearchParams) => {
  const order: Order = {};
  for (const item of ITEMS) {
    const count = String(form.get(item) ?? 0);
    if (!/^\d\d?$/.test(count)) return $(Till.fail(`Order from 0 to 99 of ${item}.`));
    order[item] = Number(count);
  }
  return order;
});

const edit = (change: (receipt: Receipt) => void) => Till.mutate(change, structuredClone);

const redeem = stateT(async (code: string) => {
  const percent = await findPercentOff(code);
  if (!percent) return $(Till.fail(`There is no coupon "${code}".`));
  const saving = Math.round((total($.get()) * percent) / 100);
  $(edit((receipt) => charge(receipt, `${percent}% off`, -saving)));
});

export const checkout = stateT(async (form: FormData | URLSearchParams) => {
  const order = $(readOrder(form));
  $(edit((receipt) => ringUp(receipt, order)));
  if ($.get().length === 0) return $(Till.fail("The order is empty."));
  const coupon = form.get("coupon");
  if (coupon) $(redeem(String(coupon)));
});
