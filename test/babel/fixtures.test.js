import { defineBabelSuite } from "../support/babel-suite.cjs";

defineBabelSuite({ require, describe, test });
