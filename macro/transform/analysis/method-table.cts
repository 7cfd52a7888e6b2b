// CommonJS, because only `require` loads JSON the same way in both builds.
import table = require("./methods.json");
export = table;
