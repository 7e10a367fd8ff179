//! Reuses the grammar: embeds the URN rules in a small language, and walks pest's pairs.
//!
//! Run it with `cargo run --example embed`. It needs pest and pest_derive, and not the library.

#![allow(missing_docs)] // pest_derive leaves some of what it generates undocumented.

// Needed only because this package turns pest_derive's feature `std` off.
extern crate alloc;

use pest::Parser;
use pest::error::Error;
use pest::iterators::Pair;

// If a rule of yours has the name of one of ours, use the output of `urn grammar --embed PREFIX`.
#[derive(pest_derive::Parser)]
#[grammar = "grammar/urn.pest"]
#[grammar = "examples/embed/citations.pest"]
struct Citations;

const TEXT: &str = "
<urn:ietf:rfc:8141> cites <urn:ietf:rfc:2141>, <urn:ietf:rfc:3986#section-3.3>.
<urn:example:review,2> cites <URN:ISBN:0451450523>.
";

fn main() -> Result<(), Error<Rule>> {
    print!("{}", outline(TEXT)?);
    Ok(())
}

fn outline(text: &str) -> Result<String, Error<Rule>> {
    let mut outline = String::new();
    for statement in Citations::parse(Rule::citations, text)? {
        for (index, work) in statement.into_inner().enumerate() {
            let verb = if index == 0 { "" } else { "  cites " };
            outline += &format!("{verb}{}\n", describe(work));
        }
    }
    Ok(outline)
}

/// Each component of a URN is a pair, which is named for its production in the specification.
fn describe(work: Pair<Rule>) -> String {
    let components = work.into_inner().flatten().filter_map(|pair| match pair.as_rule() {
        rule @ (Rule::NID | Rule::NSS | Rule::query | Rule::fragment) => {
            Some(format!("{rule:?}={}", pair.as_str()))
        }
        _ => None,
    });
    components.collect::<Vec<_>>().join(" ")
}

#[test]
fn it_lists_the_components_of_each_work() {
    let expected = "\
NID=ietf NSS=rfc:8141
  cites NID=ietf NSS=rfc:2141
  cites NID=ietf NSS=rfc:3986 fragment=section-3.3
NID=example NSS=review,2
  cites NID=ISBN NSS=0451450523
";
    assert_eq!(outline(TEXT).unwrap(), expected);
}

#[test]
fn the_white_space_of_the_language_is_not_allowed_in_a_urn() {
    let urn = "urn:ex:%41?q#f";
    let is_valid = |urn: &str| outline(&format!("<{urn}> cites <urn:ex:b>.")).is_ok();
    assert!(is_valid(urn));
    for at in 0..=urn.len() {
        assert!(!is_valid(&format!("{} {}", &urn[..at], &urn[at..])), "{at}");
    }
}
