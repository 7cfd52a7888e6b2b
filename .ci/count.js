// Prints the closing line of a CI run: node .ci/count.js <folder of Jest reports> <failed steps>
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [folder, failedSteps] = process.argv.slice(2);
const reports = readdirSync(folder).map((file) => JSON.parse(readFileSync(join(folder, file))));
const sum = (count) => reports.reduce((total, report) => total + count(report), 0);

// A step that failed with no failed test, such as a linter, counts as one failure.
const stepsWithFailedTests = sum((report) => Number(report.numFailedTests > 0));
const failed = sum((report) => report.numFailedTests) + Number(failedSteps) - stepsWithFailedTests;

console.log(`${sum((report) => report.numPassedTests)} passed, ${failed} failed`);
process.exitCode = Number(failedSteps) > 0 ? 1 : 0;
