// In a bundle, our frames have the user's file name, and may be minified. So we run blocks of our
// own, which call back from each common place in the runtime, and note the places on their stacks.
import type { Callable } from "../checks.js";
import { asyncResult, result } from "../state-t/actions/bases.js";
import { createFamily } from "../state-t/actions/family.js";
import type { Body } from "../state-t/engine/step.js";
import type { AsyncResultKind, ResultKind } from "../state-t/types/kinds.js";
import * as v1 from "../v1.js";
import { stackOf } from "./frames.js";
import type { TracedRun } from "./run.js";
import type { Trail } from "./trail.js";

/** The `file:line:column` of each of our frames that the rehearsal saw. */
export function rehearsedPlaces(): Set<string> {
  const placesOf = (capture: Error) => stackOf(capture).frames.map(({ place }) => place);
  const callers = new Set(placesOf(new Error()));
  const places = rehearse().flatMap(placesOf);
  // A built-in function has no line, and the user's code calls those too.
  return new Set(places.filter((place) => !callers.has(place) && /:\d+$/.test(place)));
}

function rehearse(): Error[] {
  const captures = new Set<Error>();
  const sync = createFamily<unknown, unknown, ResultKind, unknown>(result);
  const async = createFamily<unknown, unknown, AsyncResultKind, unknown>(asyncResult);

  function noteTrail(trail: Trail | undefined): void {
    for (; trail; trail = trail.outer) captures.add(trail.site.capture);
  }
  const note = (): void => void captures.add(new Error());
  const body: Body = (run) => (note(), noteTrail((run as TracedRun).trail));
  const leaf = v1.block(sync, body) as () => typeof sync.get;
  const deepLeaf = v1.deepBlock(sync, body) as typeof leaf;
  const callback = () => (note(), leaf());
  const failed = sync.fail(undefined);

  const main: Body = (run) => {
    const family = Object.fromEntries(MEMBERS.map((name) => [name, leaf]));
    for (const name of MEMBERS) v1[name](run, family, undefined, undefined);
    run.direct(callback)(run);
    v1.traverse(run, sync as never, [0], leaf);
    v1.each(run, [0], "map", body);
    v1.each(run, [0], "forEach", body);
    v1.modifyState(run, note);
    v1.operand(run, "orElse", leaf())(run);
    v1.operand(run, "orElse", callback)(run);
    run.cleanUp(leaf());
    const actions = [
      leaf().flatMap(callback).map(note),
      (leaf as Callable)(0),
      (leaf as Callable)(0, 0),
      deepLeaf(),
      failed.mapError(note).orElse(callback),
      sync.traverse([0], callback),
      sync.defer(callback).ensuring(callback),
      sync.modify(note),
      sync.gets(note),
      sync.gen(function* () {
        yield* callback();
        yield* callback();
      })(),
      sync.lift({ ok: false, error: undefined }),
      sync.from(() => ({ ok: false, error: undefined })),
      failed,
    ];
    for (const action of actions) {
      run.bind(action);
      noteTrail((run as TracedRun).origin);
      run.failed = false;
    }
  };
  (v1.block(sync, main) as typeof leaf)().run(undefined);

  const asyncLeaf = v1.asyncBlock(async, body) as () => typeof async.get;
  const asyncMain = v1.deepAsyncBlock(async, (run) =>
    v1.eachAsync(run, [0], "map", () => run.bind(asyncLeaf().timeout(1, note))),
  ) as typeof asyncLeaf;
  void asyncMain().run(undefined);
  void async.defer(leaf).run(undefined);
  for (const method of ["run", "eval", "exec", "tryRun", "tryEval", "tryExec"] as const) {
    leaf()[method](undefined);
  }
  return [...captures];
}

const MEMBERS = ["pure", "fail", "gets", "put", "modify", "lift", "traverse"] as const;
