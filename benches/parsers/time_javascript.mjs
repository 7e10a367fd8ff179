// Times urn.mjs beside urns and urn-lib, on the lines of a file. benches/parsers/run calls this.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "../../examples/parsers/urn.mjs";

// Unlike `import`, this looks in NODE_PATH.
const require = createRequire(import.meta.url);
const { parseURN } = require("urns");
const { RFC2141 } = require("urn-lib");

const texts = readFileSync(process.argv[2], "utf8").trimEnd().split("\n");
const calls = {
  parse: (text) => parse(text, "rfc8141"),
  urns: (text) => {
    try {
      return parseURN(text);
    } catch {
      return null;
    }
  },
  // This only splits the text. The package checks it in a second call, which is not timed.
  "urn-lib": (text) => RFC2141.parse(text),
};

// Each result is kept for a while, so that the compiler cannot leave out the work of making it.
const results = Array.from({ length: 16 });

function nanoseconds(call) {
  const start = performance.now();
  for (let at = 0; at < texts.length; at++) results[at % 16] = call(texts[at]);
  return ((performance.now() - start) * 1e6) / texts.length;
}

const rounds = Array.from({ length: 101 }, () => Object.values(calls).map(nanoseconds));
const median = (column) => rounds.map((round) => round[column]).sort((a, b) => a - b)[50];
const [ours, ...peers] = Object.keys(calls).map((name, column) => ({ name, time: median(column) }));
for (const { name, time } of peers) {
  const ratio = (time / ours.time).toFixed(1);
  console.log(`JavaScript: parse ${ours.time.toFixed(0)}, ${name} ${time.toFixed(0)}: ${ratio}x`);
}
