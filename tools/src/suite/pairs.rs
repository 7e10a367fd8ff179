//! Pairs of URNs, for a parser that can compare but has no key. Such a parser shows a bug in its
//! equivalence only if the suite has both of the URNs that it wrongly merges or keeps apart.

use super::parts::key;
use super::syntax::Syntax;

/// What parsers do to a name by mistake, such as tidying it as a path or decoding it once.
const CHANGES: [fn(&str) -> String; 7] = [
    str::to_lowercase,
    |name| name.replace("::", ":"),
    |name| name.replace("//", "/"),
    |name| name.replace("a/../", ""),
    |name| name.replace("%25", "%"),
    |name| name.replace('-', ""),
    |name| name.trim_end_matches([':', '/', '.']).into(),
];

/// For each valid input, its key, which is equivalent to it, and the URNs that a wrong change would
/// turn it into.
pub fn partners(syntax: &Syntax, inputs: &[String]) -> Vec<String> {
    let mut partners = Vec::new();
    for urn in inputs.iter().filter(|input| syntax.is_valid(input)) {
        let key = key(syntax.spec, urn);
        partners.extend(CHANGES.map(|change| change(&key)));
        partners.push(key);
    }
    partners.retain(|partner| syntax.is_valid(partner));
    partners
}
