import { MAX_DEPTH, parseJson } from "./json.ts";

const texts = [
  '{ "name": "caf\\u00e9", "sizes": [1, -2.5e3], "open": true }',
  '{\n  "name": "café",\n  "sizes": [1, 2 3]\n}',
  '["C:\\work"]',
];

for (const text of texts) {
  console.log(text);
  const result = parseJson(text);
  if (result.ok) console.log("=>", result.value, "\n");
  else console.log(`=> ${result.error.line}:${result.error.column}: ${result.error.message}\n`);
}

console.log(`A million opening brackets, where the limit is ${MAX_DEPTH}`);
console.log("=>", parseJson("[".repeat(1_000_000)));
