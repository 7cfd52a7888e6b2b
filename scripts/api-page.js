// Writes docs/api.md from the doc comments in the built declarations, so build first.
// With --check, fails if the page is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";

// An `import` would first scan all of TypeScript for its export names.
const ts = createRequire(import.meta.url)("typescript");

const pathOf = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const page = pathOf("docs/api.md");
const manifest = JSON.parse(readFileSync(pathOf("package.json"), "utf8"));

/** What is said of an entry point that its exports do not explain. */
const NOTES = {
  "./register": "Load it for its effect: `node --import state.macro/register app.ts`.",
  "./runtime/v1": "Expanded code imports these. Your own code has no need to.",
};
const WASM_NOTE = "A WebAssembly file, to name in [SWC's list of plugins](swc.md).";

const entryPoints = Object.entries(manifest.exports)
  .filter(([path]) => path !== "./package.json")
  .map(([path, target]) => ({
    name: manifest.name + path.slice(1),
    note: target.import ? NOTES[path] : WASM_NOTE,
    file: target.import && pathOf(target.import.replace(/\.([cm]?)js$/, ".d.$1ts")),
  }));

const program = ts.createProgram(
  entryPoints.flatMap(({ file }) => file ?? []),
  { module: ts.ModuleKind.NodeNext, lib: ["lib.es2015.d.ts"], types: [] },
);
const checker = program.getTypeChecker();

const isOurs = (node) =>
  !program.isSourceFileFromExternalLibrary(node.getSourceFile()) &&
  !program.isSourceFileDefaultLibrary(node.getSourceFile());
const signaturesOf = (symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures();
const byName = (a, b) => a.name.localeCompare(b.name, "en");

/** The first paragraph of a doc comment. Of overloads, the one with the fewest parameters speaks. */
function summaryOf(declarations) {
  const [comment = ""] = declarations
    .toSorted((a, b) => (a.parameters?.length ?? 0) - (b.parameters?.length ?? 0))
    .flatMap((node) => ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc))
    .flatMap((doc) => ts.getTextOfJSDocComment(doc.comment) ?? []);
  const paragraph = comment.split(/\n\s*\n/)[0].replace(/\s+/g, " ");
  return paragraph.replace(/\{@link ([^}]*?) ?\}/g, "`$1`").trim();
}

const KINDS = [
  [ts.SymbolFlags.Class, "class"],
  [ts.SymbolFlags.Value, "value"],
  [ts.SymbolFlags.Type, "type"],
];

/** The public members that this package declares on a type. */
function membersOf(type, prefix) {
  return checker.getPropertiesOfType(type).flatMap((member) => {
    const { name, declarations = [] } = member;
    const isHidden = (node) =>
      !isOurs(node) ||
      ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    // A name that starts with `~` is for the type checker only.
    if (!declarations[0] || declarations.some(isHidden) || /^(~|#|__#)/.test(name)) return [];
    const written = name.startsWith("__@") ? declarations[0].name.getText() : `.${name}`;
    const signatures = signaturesOf(member).flatMap(({ declaration }) => declaration ?? []);
    return {
      name: prefix + written,
      summary: summaryOf(declarations) || summaryOf(signatures.filter(isOurs)),
    };
  });
}

/** The members of a value, or of the kit that it makes. A default export repeats the named ones. */
function ownMembersOf(symbol, name) {
  if (name === "default") return [];
  const type = checker.getTypeOfSymbol(symbol);
  if (!name.startsWith("defineState")) return membersOf(type, name);
  const kit = checker.getApparentType(type.getCallSignatures()[0].getReturnType());
  return membersOf(kit, "kit").concat(
    membersOf(checker.getTypeOfSymbol(kit.getProperty("$")), "$"),
  );
}

function exportsOf(file) {
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is missing. Run: npm run build`);
  const module = checker.getSymbolAtLocation(source);
  return (module ? checker.getExportsOfModule(module) : []).map((exported) => {
    const { name, flags } = exported;
    const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const is = (flag) => symbol.flags & flag;
    const hasInstances = is(ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    const members = [
      ...(is(ts.SymbolFlags.Value) ? ownMembersOf(symbol, name) : []),
      ...(hasInstances ? membersOf(checker.getDeclaredTypeOfSymbol(symbol), "") : []),
    ];
    const isFunction = is(ts.SymbolFlags.Value) && signaturesOf(symbol).length > 0;
    const kind = isFunction ? "function" : (KINDS.find(([flag]) => is(flag))?.[1] ?? "namespace");
    return { name, kind, summary: summaryOf(symbol.declarations), members };
  });
}

function itemOf({ name, kind, summary, members }) {
  const documented = members.filter((member) => member.summary);
  const others = members.filter((member) => !member.summary).map((member) => `\`${member.name}\``);
  return [
    `- **\`${name}\`** (${kind})${summary && `: ${summary}`}`,
    ...documented.map((member) => `  - \`${member.name}\`: ${member.summary}`),
    ...(others.length > 0
      ? [`  - ${documented.length > 0 ? "Also " : ""}${others.join(", ")}`]
      : []),
  ];
}

function sectionOf({ name, note = "", file }) {
  const items = file ? exportsOf(file).sort(byName).flatMap(itemOf) : [];
  return `## ${name}\n\n${note}\n\n${items.join("\n")}\n`;
}

const anchorOf = (name) => name.replace(/[^\w-]/g, "");

const draft = `# API index

<!-- Written by scripts/api-page.js from the doc comments. -->

This page lists every export of every entry point, with the first paragraph of its doc comment. Your
editor shows the rest of the comment, and the full type, when you hover over the name. A member that
starts with a dot belongs to values of the type above it: \`.map\` under \`Action\` is \`action.map\`.

${entryPoints.map(({ name }) => `- [${name}](#${anchorOf(name)})`).join("\n")}

${entryPoints.map(sectionOf).join("\n")}`;

const text = await format(draft, { ...(await resolveConfig(page)), filepath: page });

if (!process.argv.includes("--check")) writeFileSync(page, text);
else if (readFileSync(page, "utf8") !== text) {
  console.error("docs/api.md is out of date. Run: npm run build && node scripts/api-page.js");
  process.exitCode = 1;
}
