// Random files in hostile layouts. The same transform under Babel says what tree the text must
// parse to, and where each name in it came from. PROGRAMS=5000 makes a longer run.
import createRandom from "../differential/random.cjs";
import { layOut } from "./layouts.cjs";
import { monadicFile, threadingFile } from "./programs.cjs";
import { commentsOf, expandSource, expandWithBabel, misplacedNames, treeOf } from "./support.cjs";

const FILE = "file.ts";
const SEEDS = Array.from({ length: Number(process.env.PROGRAMS ?? 50) }, (_, seed) => seed);

// Babel's route prints the warnings that random code earns.
beforeAll(() => jest.spyOn(console, "warn").mockImplementation(() => {}));

describe.each([
  ["threading", threadingFile],
  ["stateT", monadicFile],
])("a random file of %s blocks", (_, fileOf) => {
  test.each(SEEDS)("of seed %i", (seed) => {
    const random = createRandom(seed);
    const source = layOut(fileOf(random, seed), random);
    const expanded = expandSource(source, FILE, { warn() {} });
    const babel = expandWithBabel(source, FILE);
    expect(treeOf(expanded.code, FILE)).toEqual(treeOf(babel.code, FILE));
    const kept = new Set(commentsOf(expanded.code, FILE));
    const comments = commentsOf(source, FILE);
    expect(comments.filter((comment) => !kept.has(comment))).toEqual([]);
    expect(misplacedNames(expanded, babel.ast, FILE)).toEqual([]);
  });
});
