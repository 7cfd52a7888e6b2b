// What `require` gives: the plugin itself, which also has itself as `default`.
import source = require("./plugin.js");

const { plugin } = source;

export = Object.defineProperty(plugin, "default", { value: plugin }) as source.Plugin & {
  default: source.Plugin;
};
