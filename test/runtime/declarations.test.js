// A library that exports our values must be able to name their types through the public entries.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const library = `
  import { defineStateT } from "state.macro";
  import * as R from "state.macro/runtime";
  import { SharedCounter, SharedState } from "state.macro/threads";

  export const App = R.StateT.asyncResult<number, string>();
  const { stateT, $ } = defineStateT(App);
  export const block = stateT(async <T,>(item: T) => [item, $(App.get.attempt())] as const);
  export const actions = [App.get.tryRun(1), R.StateT.option().get, R.StateT.promise().get] as const;

  const mutator = R.Mutator.noop<R.Ref<number>>();
  const consumer = R.Consumer.noop<number>();
  const readOnly = R.ReadonlyConsumer.noop<number>();
  const bank = SharedState.create({ total: 0 });
  const yes = () => true;
  export const callables = [
    mutator, mutator.when(yes), consumer, consumer.when(yes), readOnly, readOnly.when(yes),
    R.Supplier.counter().filter(yes), R.Supplier.constant(1), R.Predicate.always(), R.ref(1),
    bank, bank.handle, bank.read, bank.mutator(yes).when(yes), bank.consumer(yes).when(yes),
    SharedCounter.create(), SharedCounter.create().handle,
  ] as const;`;

test("inferred types can be written to a declaration file", () => {
  const project = mkdtempSync(join(tmpdir(), "state-macro-"));
  try {
    for (const path of ["dist/esm", "package.json"]) {
      cpSync(path, join(project, "node_modules/state.macro", path), { recursive: true });
    }
    writeFileSync(join(project, "library.mts"), library);
    const tsc = resolve("node_modules/typescript-7/bin/tsc");
    const flags = ["--strict", "--module", "nodenext", "--declaration", "library.mts"];
    const run = spawnSync(process.execPath, [tsc, ...flags], { cwd: project, encoding: "utf8" });
    expect([run.stdout, run.status]).toEqual(["", 0]);
  } finally {
    rmSync(project, { recursive: true });
  }
});
