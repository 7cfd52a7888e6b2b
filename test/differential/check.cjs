// Runs random blocks twice, expanded and as generators, and compares value, state, error and log.
const { withDepthLimit } = require("../support/depth-limit.cjs");
const { runCommonJs } = require("../support/run.cjs");
const { randomBody } = require("./grammar.cjs");
const watchLines = require("./lines.cjs");
const createOracle = require("./oracle.cjs");
const { librarySource, macroSource, oracleSource, styleOf } = require("./programs.cjs");
const { expandAlone, withoutUsing } = require("./routes.cjs");
const createWorld = require("./world.cjs");

/**
 * Each program runs in a world for each of these, and each world fails and branches at its own points.
 * They are the depths at which the runtime moves to the heap, and a deep block to its twin.
 */
const DEPTH_LIMITS = [400, 400, 0, 1, 2];
const WORLDS = DEPTH_LIMITS.length;

/** The text of a function, and an engine's message, quote the source, which the expansion changes. */
async function withoutQuotes(work) {
  const usual = [Error.prototype.toString, Function.prototype.toString];
  Error.prototype.toString = function () {
    return this.name;
  };
  Function.prototype.toString = () => "function";
  try {
    return await work();
  } finally {
    [Error.prototype.toString, Function.prototype.toString] = usual;
  }
}

/** Gives the log of each world of a seed. */
async function observe(run, seed, argumentFor, onMake) {
  const [logs, templates] = [[], []];
  for (const [index, limit] of DEPTH_LIMITS.entries()) {
    const world = seed * WORLDS + index;
    const { tools, report } = createWorld(world, { onMake, templates });
    try {
      logs.push(report(await withDepthLimit(limit, () => run(tools, argumentFor(world)))));
    } catch (thrown) {
      logs.push(report({ thrown }));
    }
  }
  return logs;
}

/** With a signal, even one that never fires, a block binds the fallback copies of its chains. */
const optionsFor = ({ isAsync }, world) => ({
  onLostError() {},
  ...(isAsync && world % 2 === 1 && { signal: new AbortController().signal }),
});

const libraries = new WeakMap();

function libraryFor(route, style) {
  if (style.helpers !== "imported") return;
  if (!libraries.has(route)) libraries.set(route, {});
  const source = librarySource(style, route.isModule);
  return (libraries.get(route)[source] ??= runCommonJs(route.compile(source).code));
}

function endingOf(events) {
  if (events.at(-1).startsWith("{thrown")) return "exception";
  return events.at(-1).startsWith("{ok: boolean true") ? "value" : "failure";
}

function differenceOf(expected, actual) {
  const step = expected.findIndex((event, index) => event !== actual[index]);
  const near = (events) => events.slice(Math.max(0, step - 3), step + 3);
  return step < 0 ? undefined : { expected: near(expected), actual: near(actual) };
}

/**
 * Checks one seed's program. Gives how its runs ended, and any disagreement. A compiler has faults
 * of its own, and more when it lowers to ES5. So `isExcused` is set if it does just the same wrong
 * thing with no macro, when it is given the text of an expansion that is right.
 */
async function checkProgram(seed, route, forced) {
  const style = styleOf(seed, { ...route.style, ...forced });
  const body = randomBody(seed, style);
  const source = macroSource(body, style, route.isModule);
  const modules = { "./library": libraryFor(route, style) };
  const misplaced = [];
  let code;

  async function logsOf(compile, checksLines) {
    let run, onMake;
    try {
      const compiled = compile();
      code ??= compiled.code;
      run = runCommonJs(compiled.code, modules).run;
      const isForwarded = style.helpers !== "function";
      if (checksLines && compiled.map)
        onMake = watchLines(source, compiled.map, isForwarded, misplaced);
    } catch (error) {
      return DEPTH_LIMITS.map(() => [`does not build: ${error.message.split("\n")[0]}`]);
    }
    return withoutQuotes(() => observe(run, seed, (world) => optionsFor(style, world), onMake));
  }

  const reference = runCommonJs(withoutUsing(oracleSource(body, style))).run;
  const expected = await withoutQuotes(() =>
    observe(reference, seed, () => createOracle(style.isAsync)),
  );
  const compare = (left, right) =>
    left.map((log, index) => differenceOf(log, right[index])).find(Boolean);

  const endings = expected.map(endingOf);
  const actual = await logsOf(() => route.compile(source, seed), true);
  const difference = compare(expected, actual);
  if (difference && route.lower) {
    const asScript = () => ({ code: withoutUsing(expandAlone(macroSource(body, style, false))) });
    const isRight = !compare(expected, await logsOf(asScript));
    const lowered = await logsOf(() => route.lower(expandAlone(source)));
    if (isRight && !compare(lowered, actual)) return { endings, isExcused: true };
  }
  const found = difference ?? (misplaced.length > 0 && { expected: [], actual: misplaced });
  return { endings, disagreement: found ? { seed, style, ...found, source, code } : undefined };
}

/**
 * Checks the programs of `count` seeds from `firstSeed` through a route. The other options fix parts
 * of the style that are otherwise mixed. Gives the first disagreement, if any, and how the runs ended.
 */
exports.checkPrograms = async function ({ firstSeed = 0, count, route, ...forced }) {
  const endings = { value: 0, failure: 0, exception: 0 };
  let excused = 0;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const checked = await checkProgram(seed, route, forced);
    if (checked.disagreement) return { disagreement: checked.disagreement, endings, excused };
    for (const ending of checked.endings) endings[ending]++;
    if (checked.isExcused) excused++;
  }
  return { endings, excused };
};

exports.randomSource = (seed) => macroSource(randomBody(seed, styleOf(seed)), styleOf(seed));
