// Runs a framework's command on a Node that it supports, with nothing sent or served beyond this machine.
import { delimiter, dirname, join } from "node:path";
import { installNode } from "../../hosts/support/project.js";

export const NODE = "24.21.0";

/**
 * `attempt`, `run` and `serve` as a project has them, for one command of an installed package.
 * A `version` of null means the Node that runs the tests.
 */
export async function toolOf(project, name, { command = name, version = NODE, variables } = {}) {
  const node = version ? await installNode(version) : process.execPath;
  const script = project.binOf(name, command);
  const env = {
    PATH: dirname(node) + delimiter + process.env.PATH,
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, "loopback.cjs"))}`,
    XDG_CONFIG_HOME: project.path(".config"),
    XDG_CACHE_HOME: project.path(".cache"),
    PWTEST_CACHE_DIR: project.path(".cache"),
    CLOUDFLARE_CF_FETCH_ENABLED: "false",
    NO_UPDATE_NOTIFIER: "1",
    NUXT_TELEMETRY_DISABLED: "1",
    // The banner is what checks for an update.
    WRANGLER_HIDE_BANNER: "true",
    WRANGLER_SEND_ERROR_REPORTS: "false",
    WRANGLER_SEND_METRICS: "false",
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
    ...variables,
  };
  return {
    attempt: (...args) => project.attempt(node, [script, ...args], env),
    run: (...args) => project.run(node, [script, ...args], env),
    serve: (argsFor) => project.serve(node, (port) => [script, ...argsFor(port)], env),
  };
}
