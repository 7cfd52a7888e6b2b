import { defineState } from "state.macro";
import { checkout } from "../../../lib/checkout";
import { type Receipt, total } from "../../../lib/receipt";

const { withState, $ } = defineState<Receipt>();

/** For example /api/quote?latte=2&coupon=monad. Each request starts from a receipt of its own. */
export async function GET(request: Request) {
  const result = await checkout(new URL(request.url).searchParams).exec([]);
  if (!result.ok) return Response.json({ error: result.error }, { status: 400 });
  withState(result.value);
  return Response.json({ lines: $.state, total: $(total)() });
}
