// A whole URN parser to copy. The default spec is "draft06", and today's standard is "rfc8141".
// A wrong spec, or a text that is not a string, throws a TypeError.

// Each pattern is from `urn grammar --format regex-groups`.
const PATTERNS = new Map([
  ["draft06", new RegExp("^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,.:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,.:;=@_~]*)*)(?:[?]([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$")],
  ["rfc8141", new RegExp("^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=@_~]*)*)(?:[?][+]((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:(?:%[0-9A-Fa-f][0-9A-Fa-f]|[?]+(?:[-0-9A-Za-z!$&'()*+,./:;@_~]|%[0-9A-Fa-f][0-9A-Fa-f]))[-0-9A-Za-z!$&'()*+,./:;=@_~]*)*[?]*))?(?:[?]=((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$")],
  ["rfc2141", new RegExp("^[Uu][Rr][Nn]:((?:[0-9A-Za-z][-0-9A-Za-z]?|[0-9A-Za-z][-0-9A-Za-z]{3,31}|[0-9A-TV-Za-tv-z][-0-9A-Za-z][-0-9A-Za-z]|[Uu][-0-9A-QS-Za-qs-z][-0-9A-Za-z]|[Uu][Rr][-0-9A-MO-Za-mo-z])):((?:[-0-9A-Za-z!#$'()*+,./:;=?@_]|%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*(?:(?:%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*)*)$")],
]);

/** @typedef {"draft06" | "rfc8141" | "rfc2141"} Spec */

/**
 * The components as they were written. An absent one is undefined, and an empty one is "".
 * Under RFC 8141, the query holds the r- and q-components, as in "+r?=q".
 * @typedef {{key: string, nid: string, nss: string, query?: string, r_component?: string,
 *   q_component?: string, fragment?: string}} Urn
 */

/**
 * For a list, write `texts.map((text) => parse(text))`, since `map` passes an index as well.
 * @param {string} text
 * @param {Spec} spec
 * @returns {Urn | null} null if the text is not a URN.
 */
export function parse(text, spec = "draft06") {
  if (typeof text !== "string") {
    throw new TypeError(`a URN must be a string, not ${text === null ? null : typeof text}`);
  }
  const pattern = PATTERNS.get(spec);
  if (pattern === undefined) {
    throw new TypeError(`the spec ${JSON.stringify(spec)} is not draft06, rfc8141 or rfc2141`);
  }
  const match = pattern.exec(text);
  if (match === null) return null;
  const nid = match[1], nss = match[2];
  const name = nss.includes("%") ? withUpperCaseEscapes(nss) : nss;
  const key = "urn:" + nid.toLowerCase() + ":" + name;
  if (spec === "rfc2141") return { key, nid, nss };
  if (spec === "draft06") return { key, nid, nss, query: match[3], fragment: match[4] };
  const r_component = match[3], q_component = match[4], fragment = match[5];
  const queryEnd = fragment === undefined ? text.length : text.indexOf("#");
  const query = (r_component ?? q_component) && text.slice(text.indexOf("?") + 1, queryEnd);
  return { key, nid, nss, query, r_component, q_component, fragment };
}

/**
 * Throws a SyntaxError if the text is not a URN. URNs with equal keys are equivalent.
 * @param {string} text
 * @param {Spec} spec
 * @returns {string}
 */
export function key(text, spec = "draft06") {
  const urn = parse(text, spec);
  if (urn === null) throw new SyntaxError(`${JSON.stringify(text)} is not a URN under ${spec}`);
  return urn.key;
}

/**
 * Whether the URN is `ancestor`, or is `ancestor` followed by more segments.
 * It throws as `key` does. Nothing is decoded, so use it for an allow list and not for a deny list.
 * `..` and `/` mean nothing special. A query or fragment is ignored, so escape any name that you put
 * in `ancestor`.
 * @param {string} text
 * @param {string} ancestor
 * @param {Spec} spec
 * @returns {boolean}
 */
export function isWithin(text, ancestor, spec = "draft06") {
  return `${key(text, spec)}:`.startsWith(`${key(ancestor, spec)}:`);
}

/**
 * This loop is faster than `replace` with a function.
 * @param {string} nss
 */
function withUpperCaseEscapes(nss) {
  let changed = "", done = 0;
  for (let at = nss.indexOf("%"); at >= 0; at = nss.indexOf("%", at + 3)) {
    if (nss[at + 1] < "a" && nss[at + 2] < "a") continue; // It has no small letter.
    changed += nss.slice(done, at) + nss.slice(at, at + 3).toUpperCase();
    done = at + 3;
  }
  return changed + nss.slice(done);
}
