import { Mutator, type Option } from "state.macro/runtime";
import { SharedCounter, SharedState } from "state.macro/threads";
import type { ConditionalSharedConsumer } from "state.macro/threads";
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

const add = bank.mutator((s, amount: number) => (s.savings += amount));
const take = bank.supplier((s, amount: number) => (s.savings -= amount));
const log = bank.consumer((s, label: string) => [label, s.savings]);
type Adding = SharedMutator<Fields, [amount: number]>;
typeOf(add).is<Adding>(true);
typeOf(
  add
    .andThen(add)
    .andThen(save)
    .andThen((s, n) => (s.checking -= n)),
).is<Adding>(true);
typeOf(add.when((s, n) => s.checking > n).orElse(report)).is<Adding>(true);
typeOf(save.andThen(add)).is<Adding>(true);
typeOf(log.when((_s, label) => label !== "")).is<ConditionalSharedConsumer<Fields, [string]>>(true);
typeOf(take.map(String).zip(next).async(1)).is<Promise<[string, number]>>(true);
typeOf(next.zip(take)(1)).is<[number, number]>(true);
typeOf(next.memoize()).is<SharedSupplier<number>>(true);
export const iterables: Iterable<number> & AsyncIterable<number> = next;
for await (const ticket of next) typeOf(ticket).is<number>(true);

// @ts-expect-error the amount is missing
add();
// @ts-expect-error the amount is a number
void add.async("5");
// @ts-expect-error the steps disagree on the argument
add.andThen(log);
// @ts-expect-error one value cannot stand for every amount
take.memoize();
// @ts-expect-error iteration has no amount to give
for (const left of take) void left;

interface Job {
  id: number;
  note?: string;
  span: [number, number];
  owner: string | null;
  steps: Job[];
}
type AnyJson = string | number | boolean | null | AnyJson[] | { [key: string]: AnyJson };
const room = { maxBytes: 1000 };

const queue = SharedState.create({ jobs: [] as Job[], open: true }, room);
typeOf(queue).is<SharedState<{ jobs: Job[]; open: boolean }>>(true);
typeOf(queue.supplier((s) => s.jobs.shift())()).is<Job | undefined>(true);
typeOf(SharedState.create<Job[]>([], room)).is<SharedState<Job[]>>(true);
typeOf(SharedState.create(["a"], { maxBytes: 9, timeout: 9 })).is<SharedState<string[]>>(true);
SharedState.create<Record<string, AnyJson>>({}, room).mutator((s) => delete s.key);
SharedState.create<Record<string, unknown>>({}, room);

// @ts-expect-error a Date would come back as text
SharedState.create({ jobs: [{ due: new Date() }] }, room);
// @ts-expect-error a Map would come back empty
SharedState.create({ seen: new Map<string, number>() }, room);
// @ts-expect-error a function cannot cross threads
SharedState.create({ run() {} }, room);
// @ts-expect-error text cannot be changed in place
SharedState.create("text", room);
