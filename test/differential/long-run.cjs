// The differential test at length: node test/differential/long-run.cjs [route] [count] [first seed]
// It prints each disagreement in a line, and the shortest in full.
const { checkPrograms } = require("./check.cjs");
const { routes } = require("./routes.cjs");

const EXCUSED = "differ as the compiler alone makes them";

async function main(name = "babel", count = 20_000, firstSeed = 0) {
  const route = routes[name];
  if (!route || !(count > 0) || !(firstSeed >= 0)) {
    console.error(`Usage: long-run.cjs [${Object.keys(routes).join("|")}] [count] [first seed]`);
    return 2;
  }
  // Random programs earn warnings.
  console.warn = () => {};
  const tally = { agree: 0, disagree: 0, [EXCUSED]: 0 };
  let shortest;
  for (let index = 0; index < count; index++) {
    const seed = Number(firstSeed) + index;
    const { disagreement, excused } = await checkPrograms({ firstSeed: seed, count: 1, route });
    tally[disagreement ? "disagree" : excused ? EXCUSED : "agree"]++;
    if (index % 1000 === 999) console.log(name, JSON.stringify(tally));
    if (!disagreement) continue;
    const { source, actual } = disagreement;
    console.log(`seed ${seed}, ${source.length} characters: ${actual.at(-1)?.slice(0, 100)}`);
    if (!shortest || source.length < shortest.source.length) shortest = disagreement;
  }
  if (shortest) {
    const { source, code, ...difference } = shortest;
    console.log(`${source}\n\n${code}\n`, difference);
  }
  console.log(name, JSON.stringify(tally));
  return shortest ? 1 : 0;
}

main(...process.argv.slice(2)).then((status) => (process.exitCode = status));
