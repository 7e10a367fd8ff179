//! Imports the library: reads a list, reports each fault, and groups the URNs that are equivalent.
//!
//! Run it with `cargo run --example group`.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};

use urn_peg::Urn;

const LIST: &str = "\
urn:isbn:0451450523
urn:example:a%2Cb
urn:example:north wing
URN:ISBN:0451450523#page=7
urn:example:a,b
urn:Example:a%2cb
";

fn main() -> io::Result<()> {
    // For a list of your own, pass `io::stdin().lock()` or a `BufReader`.
    group(LIST.as_bytes(), &mut io::stdout())
}

fn group(list: impl BufRead, out: &mut impl Write) -> io::Result<()> {
    // `Urn` compares by its equivalence key, so all spellings of a name share one entry.
    let mut groups: BTreeMap<Urn, Vec<String>> = BTreeMap::new();
    for (line, number) in list.lines().zip(1..) {
        let line = line?;
        match line.parse::<Urn>() {
            Ok(urn) => groups.entry(urn).or_default().push(line),
            Err(error) => writeln!(out, "line {number}: {}\n", error.report())?,
        }
    }
    for (urn, spellings) in groups {
        writeln!(out, "{} is spelt {}", urn.key(), spellings.join(" and "))?;
    }
    Ok(())
}

#[test]
fn it_reports_the_fault_and_three_groups() {
    let mut out = Vec::new();
    group(LIST.as_bytes(), &mut out).unwrap();
    let expected = "\
line 3: a space is not allowed in the name (NSS); remove it, or write it as %20
    urn:example:north wing
                     ^
  see: draft-ietf-urnbis-rfc2141bis-urn-06 §4.2
  try: urn:example:north%20wing

urn:example:a%2Cb is spelt urn:example:a%2Cb and urn:Example:a%2cb
urn:example:a,b is spelt urn:example:a,b
urn:isbn:0451450523 is spelt urn:isbn:0451450523 and URN:ISBN:0451450523#page=7
";
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
