import { Mutator, type Option } from "state.macro/runtime";
import { SharedCounter, SharedState } from "state.macro/threads";
import type { SharedConsumer, SharedMutator, SharedSupplier } from "state.macro/threads";
import { typeOf } from "./runtime-equal.js";

interface Bank {
  checking: number;
  savings: number;
}
type Fields = { checking: number; savings: number };

const bank = SharedState.create({ checking: 100, savings: 0 });
typeOf(bank).is<SharedState<Fields>>(true);
typeOf(SharedState.from(bank.handle)).is<SharedState<Fields>>(true);
export const annotated: SharedState<Bank> = SharedState.create<Bank>(bank.read());

const save = bank.mutator(Mutator.of((s: Bank) => s.savings++));
const report = bank.consumer((s) => s.savings);
const next = bank.supplier((s) => s.savings++);
typeOf(
  save
    .when((s) => s.checking > 0)
    .orElse(save)
    .andThen(report),
).is<SharedMutator<Fields>>(true);
typeOf(report.andThen(report)).is<SharedConsumer<Fields>>(true);
typeOf(next.map(String).zip(next)).is<SharedSupplier<[string, number]>>(true);
typeOf(next.filter((n) => n > 0).async()).is<Promise<Option<number>>>(true);
typeOf(SharedCounter.from(SharedCounter.create().handle).map(String)()).is<string>(true);

// @ts-expect-error only numbers can be shared
SharedState.create({ name: "a" });
// @ts-expect-error no such field
bank.mutator((s) => s.loans++);
// @ts-expect-error a Consumer only looks
bank.consumer((s) => s.savings++);
// @ts-expect-error the lock is not held across an await
bank.mutator(async (s) => s.savings++);
