import { defineState } from "state.macro";
import { euros, type Receipt, ringUp, total } from "../lib/receipt";
import { Basket } from "./Basket";

const { withState, $ } = defineState<Receipt>();

export default function Page() {
  withState([]);
  $(ringUp)({ latte: 1, croissant: 1 });
  return (
    <main>
      <h1>Café Monad</h1>
      <p>
        A latte and a croissant for <strong>{euros($(total)())}</strong>. The coupon MONAD takes off
        a tenth.
      </p>
      <Basket />
    </main>
  );
}
