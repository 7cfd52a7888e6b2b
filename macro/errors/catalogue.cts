// CommonJS, because only `require` loads JSON the same way in both builds.
import catalogue = require("./catalogue.json");
export = catalogue;
