export default {
  rootDir: "../..",
  roots: ["<rootDir>/test/hosts"],
  testMatch: ["**/*.test.js"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  // One host at a time: each of them uses every core by itself.
  maxWorkers: 1,
  testTimeout: 600_000,
};
