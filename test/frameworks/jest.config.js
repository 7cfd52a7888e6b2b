import hosts from "../hosts/jest.config.js";

export default { ...hosts, roots: ["<rootDir>/test/frameworks"] };
