//! What the grammars' comments and the conformance page cite is really there.

use std::collections::BTreeSet;

use anyhow::Result;
use urn_peg_tools::{SPECS, abnf, files};

fn single_spaced(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// The texts between backticks.
fn code_spans(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The productions of a file in `grammar/abnf/`, without their comments.
fn productions(spec: &str) -> Result<BTreeSet<String>> {
    let source = abnf::source(spec)?;
    let lines = source.lines().filter(|line| !line.starts_with(';'));
    let rules = Vec::from_iter(lines.map(|line| line.split(" ; ").next().unwrap())).join("\n");
    // An indented line continues the production above it.
    Ok(rules.replace("\n ", " ").lines().map(single_spaced).collect())
}

/// RFC 2141's notation, put into ABNF.
fn as_abnf(quote: &str) -> String {
    let changes = [("::=", "="), ("|", "/"), ("URN chars", "URN-chars"), ("1,31", "1*31")];
    let text = changes.iter().fold(quote.to_owned(), |text, (from, to)| text.replace(from, to));
    single_spaced(&text.replace(['<', '>'], ""))
}

#[test]
fn each_rule_quotes_a_production_that_the_proof_reads() -> Result<()> {
    for (spec, file) in SPECS.into_iter().zip(["urn", "rfc8141", "rfc2141"]) {
        let (source, productions) = (files::pest_source(&[file])?, productions(spec)?);
        let rules = source.split("\n\n").filter(|block| block.starts_with("///"));
        let mut rules = rules.map(|block| block.replace("\n///", " "));
        assert!(rules.next().unwrap().starts_with("/// The entry rule"));
        let quotes = Vec::from_iter(rules.map(|rule| as_abnf(code_spans(&rule).next().unwrap())));
        assert_eq!(quotes.len() + 1, source.matches(" }\n").count(), "a rule has no comment");
        for quote in quotes {
            assert!(productions.contains(&quote), "{file}.pest quotes {quote}");
        }
    }
    Ok(())
}

#[test]
fn each_test_that_the_conformance_page_names_exists() -> Result<()> {
    let mut tests = BTreeSet::new();
    for folder in ["tests/library", "tests/conformance"] {
        for module in files::stems(folder)? {
            let Ok(source) = files::read(&format!("{folder}/{module}.rs")) else { continue };
            for rest in source.split("#[test]\nfn ").skip(1) {
                let name = rest.split('(').next().unwrap();
                tests.extend([name.to_owned(), format!("{module}::{name}")]);
            }
        }
    }
    let page = files::read("docs/conformance.md")?;
    let tables = page.split("| shown by |\n").skip(1);
    let rows = tables.flat_map(|rest| rest.lines().take_while(|line| line.starts_with('|')));
    let last_cells = rows.map(|row| row.rsplit('|').nth(1).unwrap());
    let names = Vec::from_iter(last_cells.flat_map(code_spans).filter(|it| !it.ends_with('/')));
    assert!(names.len() > 20, "the page's tables were not found");
    let missing = Vec::from_iter(names.into_iter().filter(|&name| !tests.contains(name)));
    assert_eq!(missing, [""; 0]);
    Ok(())
}
