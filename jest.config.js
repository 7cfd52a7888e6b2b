export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.{js,ts}"],
  // These two install real hosts, so they have their own commands: test:hosts and test:frameworks.
  testPathIgnorePatterns: ["/node_modules/", "<rootDir>/test/(hosts|frameworks)/"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  // By default Jest leaves a core idle, which on two cores doubles the time.
  maxWorkers: "100%",
  testTimeout: 120_000,
};
