// The differential test at length: node test/differential/long-run.cjs [swc] [count] [first seed]
const { hosts } = require("../swc/support.cjs");
const { checkPrograms, expandWithBabel } = require("./check.cjs");

const words = process.argv.slice(2);
const usesSwc = words[0] === "swc";
const [count = 50_000, firstSeed = 0] = words.slice(Number(usesSwc)).map(Number);

const swc = (input, options) => hosts[0].transform({ input, isScript: true }, options);

const check = (seed, compile) =>
  checkPrograms({ firstSeed: seed, count: 1, compile }).then(
    ({ disagreement }) => disagreement,
    (error) => ({ seed, error }),
  );

/** Whether SWC with no plugin spoils an expansion that is right. */
const isMisprinted = async (seed) =>
  !(await check(seed, expandWithBabel)) &&
  !!(await check(seed, (source) => swc(expandWithBabel(source), { plugin: null })));

async function main() {
  // Some random programs do write back a stale state.
  console.warn = () => {};
  let discarded = 0;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const disagreement = await check(seed, usesSwc ? swc : expandWithBabel);
    if (disagreement && usesSwc && (await isMisprinted(seed))) discarded++;
    else if (disagreement) {
      const { source = "", code = "", ...difference } = disagreement;
      console.log(`${source}\n\n${code}\n`, difference);
      process.exitCode = 1;
      return;
    }
  }
  const misprinted = usesSwc ? ` SWC alone misprints ${discarded} more.` : "";
  console.log(`${count - discarded} programs agree.${misprinted}`);
}

main();
