/** What every macro name does when the build did not erase it. */
export function unexpanded(name: string): never {
  throw new Error(
    `state.macro: \`${name}\` ran without being expanded. Add the macro to your build:
  Babel, Jest  plugins: ["state.macro/babel"], or babel-plugin-macros
  SWC          jsc.experimental.plugins: [["state.macro/swc-plugin", {}]]
  Vite         plugins: [stateMacro()], from "state.macro/vite"
  Next.js      export default withStateMacro(config), from "state.macro/next"
  Node         node --import state.macro/register
Import it straight from "state.macro" in each file: it cannot be re-exported.`,
  );
}
