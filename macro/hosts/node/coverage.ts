/** Whether Node is measuring coverage, as under c8 or `node --test --experimental-test-coverage`. */
export const forCoverage = Boolean(process.env.NODE_V8_COVERAGE);
