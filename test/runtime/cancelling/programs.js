// Random programs that hold resources, each written three ways: as blocks, with `gen` and as a chain.
// A node's id is its path, so the ids of the nodes within it start with its own.
import fc from "fast-check";

const LEAVES = ["work", "work", "await", "fail", "throw"];
const HOLDERS = ["bracket", "ensuring", "onExit", "finally", "using", "within"];
const WRAPPERS = ["uninterruptible", "timeout", "retry", "recover", "catchThrown"];
const PAIRS = ["sequence", "sequence", "all", "race"];

export const { program } = fc.letrec((tie) => {
  const node = (kinds, count) =>
    fc.record({
      kind: fc.constantFrom(...kinds),
      parts: fc.array(tie("program"), { minLength: count, maxLength: count }),
      release: fc.constantFrom("work", "work", "work", "fail", "throw"),
    });
  return {
    program: fc.oneof(
      { maxDepth: 4, depthSize: "xlarge" },
      node(LEAVES, 0),
      { arbitrary: node(HOLDERS, 1), weight: 3 },
      node(WRAPPERS, 1),
      { arbitrary: node(PAIRS, 2), weight: 2 },
    ),
  };
});

/** The text of a function from a world (see world.js) to the program's action. */
export function write(root, style) {
  const blocks = [];

  /** A block with these statements, or else the chain that does the same. */
  function block(statements, chain) {
    if (style === "chain") return `A.defer(() => ${chain})`;
    const name = `block${blocks.length}`;
    const wrap = style === "gen" ? "A.gen" : "stateT";
    blocks.push(`const ${name} = ${wrap}(async function* () { ${statements} });`);
    return `${name}()`;
  }

  const sequence = (a, b) => block(`yield* ${a}; yield* ${b};`, `${a}.andThen(${b})`);

  function expression({ kind, parts, release }, path, isShielded) {
    const shields = isShielded || kind === "uninterruptible";
    const [a, b] = parts.map((part, index) => expression(part, path + index, shields));
    const id = JSON.stringify(path);
    const acquire = `w.acquire(${id}).uninterruptible()`;
    const releasing = (ending, exit) => `w.release(${id}, "${ending}", ${exit})`;
    const held = (cleanUp) => `${acquire}.andThen(${a}.ensuring(${cleanUp}))`;
    switch (kind) {
      case "await":
        return block(
          `await w.gate(${id});`,
          `A.lift(w.gate(${id}).then(() => ({ ok: true, value: 0 })))`,
        );
      case "bracket":
        return `A.bracket(w.acquire(${id}), () => ${a}, (_, exit) => ${releasing(release, "exit")})`;
      case "ensuring":
        return sequence(acquire, `${a}.ensuring(${releasing(release)})`);
      case "onExit":
        return sequence(acquire, `${a}.onExit((exit) => ${releasing(release, "exit")})`);
      case "finally": {
        // `gen` cannot shield every `finally`, so its twin does as docs/async.md advises.
        const last = releasing("work");
        const guarded =
          style === "gen"
            ? `yield* ${a}.ensuring(${last});`
            : `try { yield* ${a}; } finally { yield* ${last}; }`;
        return block(`yield* ${acquire}; ${guarded}`, held(last));
      }
      case "using":
        return block(
          `await using _ = yield* ${acquire}; yield* ${a};`,
          held(`() => w.close(${id})`),
        );
      case "within":
        return `A.within((callback) => w.lend(${id}, callback), () => ${a})`;
      case "uninterruptible":
        return `${a}.uninterruptible()`;
      case "timeout":
        return `${a}.timeout(1e9, () => "never")`;
      case "retry":
        return `${a}.retry({ times: 1 })`;
      case "recover":
        return `${a}.recover(() => A.get)`;
      case "catchThrown":
        return `${a}.catchThrown((thrown) => w.caught(thrown))`;
      case "sequence":
        return sequence(a, b);
      case "all":
        return `A.all([${a}, ${b}], { merge: (_, ends) => ends.join("|") })`;
      case "race":
        return `A.race([${a}, ${b}], { wait: true })`;
      default:
        return `w.work(${id}, "${kind}", ${isShielded})`;
    }
  }

  const action = expression(root, "n", false);
  const main = block(`yield* ${action};`, action);
  return `(w) => {\n${blocks.join("\n")}\nreturn ${main}.map(() => "done");\n}`;
}
