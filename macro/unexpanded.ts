const SET_UP = `If your build has no line for the macro yet, add one:
  Babel, Jest, Metro  plugins: ["state.macro/babel"], or babel-plugin-macros
  SWC                 jsc.experimental.plugins: [["state.macro/swc-plugin", {}]]
  Vite, Vue, Svelte   plugins: [stateMacro()], from "state.macro/vite", for components too
  Next.js             export default withStateMacro(config), from "state.macro/next"
  Other bundlers      plugins: [stateMacro.webpack()] or the like, from "state.macro/unplugin"
  Nuxt's server/      nitro.rollupConfig.plugins: [rollup()], from "state.macro/unplugin"
  Wrangler            build.command: "npx state-macro expand src --out-dir .expanded", and main: ".expanded/index.ts"
  Playwright tests    set PW_TEST_SOURCE_TRANSFORM to state.macro/babel, and PW_TEST_SOURCE_TRANSFORM_SCOPE to your folder
  Plain tsc           tsc && state-macro expand dist --write
  Node, Bun           --import state.macro/register
  Deno                --import npm:state.macro/register
If it has one, the calling file went around it. The usual causes:
  ts-jest             reads no Babel configuration without babelConfig: true
  next/jest           runs the macro only in Next 16.1 to 16.x, and without { loader: true }
  A cache             holds the file from before the line was added
  A re-export         each file must import straight from "state.macro"
See node_modules/state.macro/docs/setup.md.`;

const inDependency = (name: string): string =>
  `The package "${name}" was published unexpanded, and your build leaves it as it is.
Have it compiled: ssr.noExternal in Vite, server.deps.inline in Vitest, transpilePackages in Next.js,
transformIgnorePatterns in Jest. Its author can expand it: see node_modules/state.macro/docs/publishing.md.`;

/** The installed package that called the macro, if the stack shows one. */
function callingPackage(): string | undefined {
  const frames = new Error().stack?.replaceAll("\\", "/").split("\n") ?? [];
  const caller = frames.find((frame) => /:\d/.test(frame) && !/\/(esm|cjs)\/macro\//.test(frame));
  return /.*\/node_modules\/((?:@[^/]+\/)?[^./][^/]*)\//.exec(caller ?? "")?.[1];
}

/** What every macro name does when the build did not erase it. */
export function unexpanded(name: string): never {
  const dependency = callingPackage();
  const advice = dependency ? inDependency(dependency) : SET_UP;
  throw new Error(`state.macro: \`${name}\` ran without being expanded.\n${advice}`);
}
