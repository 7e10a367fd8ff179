// The conformance suite's adapter for the npm package `urns`.

const { createInterface } = require("node:readline");
const { parseURN } = require("urns");

function answer(text) {
  let urn;
  try {
    urn = parseURN(text);
  } catch {
    return null;
  }
  // The package gives its components only decoded, so they cannot be compared.
  // It exports no test of equivalence.
  return { nid: urn.nid, nss: urn.nss_encoded };
}

createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
