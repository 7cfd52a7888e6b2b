export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.{js,ts}"],
  // test/hosts installs real hosts, so it has its own command: npm run test:hosts.
  testPathIgnorePatterns: ["/node_modules/", "<rootDir>/test/hosts/"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  // By default Jest leaves a core idle, which on two cores doubles the time.
  maxWorkers: "100%",
  testTimeout: 120_000,
};
