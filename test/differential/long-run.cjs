// The differential test at length: node test/differential/long-run.cjs [count] [first seed]
const { checkPrograms, expandWithBabel } = require("./check.cjs");

const [count = 50_000, firstSeed = 0] = process.argv.slice(2).map(Number);

checkPrograms({ firstSeed, count, compile: expandWithBabel }).then(({ disagreement, endings }) => {
  if (!disagreement) return console.log(`${count} programs agree. Runs ended in:`, endings);
  const { source, code, ...difference } = disagreement;
  console.log(`${source}\n\n${code}\n`, difference);
  process.exitCode = 1;
});
