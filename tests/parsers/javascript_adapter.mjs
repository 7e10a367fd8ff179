// The conformance suite's adapter for examples/parsers/urn.mjs. Its argument is the spec.

import { createInterface } from "node:readline";
import { parse } from "../../examples/parsers/urn.mjs";

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(parse(JSON.parse(line), process.argv[2])));
}
