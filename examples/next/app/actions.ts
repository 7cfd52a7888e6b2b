"use server";

import { defineState } from "state.macro";
import { checkout } from "../lib/checkout";
import { euros, type Receipt, total } from "../lib/receipt";

const { withState, $ } = defineState<Receipt>();

export async function pay(_previous: string, form: FormData): Promise<string> {
  const result = await checkout(form).exec([]);
  if (!result.ok) return result.error;
  withState(result.value);
  return `Paid ${euros($(total)())}. Thank you!`;
}
