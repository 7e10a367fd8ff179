// A whole URN parser to copy. Each pattern is from `urn grammar --format regex-groups`.

const PATTERNS = {
  draft06: new RegExp("^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,.:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,.:;=@_~]*)*)(?:[?]([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$"),
  rfc8141: new RegExp("^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=@_~]*)*)(?:[?][+]((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:(?:%[0-9A-Fa-f][0-9A-Fa-f]|[?]+(?:[-0-9A-Za-z!$&'()*+,./:;@_~]|%[0-9A-Fa-f][0-9A-Fa-f]))[-0-9A-Za-z!$&'()*+,./:;=@_~]*)*[?]*))?(?:[?]=((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$"),
  rfc2141: new RegExp("^[Uu][Rr][Nn]:((?:[0-9A-Za-z][-0-9A-Za-z]?|[0-9A-Za-z][-0-9A-Za-z]{3,31}|[0-9A-TV-Za-tv-z][-0-9A-Za-z][-0-9A-Za-z]|[Uu][-0-9A-QS-Za-qs-z][-0-9A-Za-z]|[Uu][Rr][-0-9A-MO-Za-mo-z])):((?:[-0-9A-Za-z!#$'()*+,./:;=?@_]|%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*(?:(?:%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*)*)$"),
};
const GROUPS = {
  draft06: ["nid", "nss", "query", "fragment"],
  rfc8141: ["nid", "nss", "r_component", "q_component", "fragment"],
  rfc2141: ["nid", "nss"],
};

/**
 * The components as they were written. An absent one is undefined, and an empty one is "".
 * Two URNs are equivalent if their keys are equal.
 * @typedef {{key: string, nid: string, nss: string, query?: string, r_component?: string,
 *   q_component?: string, fragment?: string}} Urn
 */

/**
 * @param {string} text
 * @param {keyof typeof PATTERNS} spec Today's standard is "rfc8141".
 * @returns {Urn | null} null if the text is not a URN.
 */
export function parse(text, spec = "draft06") {
  const match = PATTERNS[spec].exec(text);
  if (match === null) return null;
  const parts = Object.fromEntries(GROUPS[spec].map((name, index) => [name, match[index + 1]]));
  const { nid, nss } = parts;
  const name = nss.replace(/%../g, (escape) => escape.toUpperCase());
  return { key: `urn:${nid.toLowerCase()}:${name}`, nid, nss, ...parts };
}
