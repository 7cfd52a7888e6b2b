"use client";

import { useActionState, useState } from "react";
import { defineState } from "state.macro";
import {
  euros,
  type Item,
  ITEMS,
  MENU,
  type Order,
  type Receipt,
  ringUp,
  total,
} from "../lib/receipt";
import { pay } from "./actions";

const { withState, $ } = defineState<Receipt>();

export function Basket() {
  const [order, setOrder] = useState<Order>({});
  const [message, action, isPaying] = useActionState(pay, "");
  const add = (item: Item) => setOrder({ ...order, [item]: (order[item] ?? 0) + 1 });

  withState([]);
  $(ringUp)(order);

  return (
    <form action={action}>
      <div className="menu">
        {ITEMS.map((item) => (
          <button key={item} type="button" onClick={() => add(item)}>
            {item} <small>{euros(MENU[item])}</small>
          </button>
        ))}
      </div>
      <table>
        <tbody>
          {$.state.map(({ label, cents }) => (
            <tr key={label}>
              <td>{label}</td>
              <td>{euros(cents)}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <td>Total</td>
            <td>{euros($(total)())}</td>
          </tr>
        </tfoot>
      </table>
      {ITEMS.map((item) => (
        <input key={item} type="hidden" name={item} value={order[item] ?? 0} />
      ))}
      <footer>
        <input name="coupon" aria-label="Coupon" placeholder="Coupon" />
        <button type="button" onClick={() => setOrder({})}>
          Clear
        </button>
        <button disabled={isPaying}>Pay</button>
      </footer>
      <output>{message}</output>
    </form>
  );
}
