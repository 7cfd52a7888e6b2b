import { defineState } from "state.macro";

/** Money is in cents. */
export interface Quote {
  readonly items: number;
  total: number;
}

const { mutator, $ } = defineState<Quote>();

const bulkDiscount = mutator(() => ($.state.total -= Math.round($.state.total / 10)));
const shipping = mutator(() => ($.state.total += 500));

/** A tenth off ten items or more. Then shipping, unless $50 or more is left to pay. */
export const applyPricingRules = bulkDiscount
  .when((quote) => quote.items >= 10)
  .andThen(shipping.when((quote) => quote.total < 5000));
