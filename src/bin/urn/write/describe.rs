//! A valid URN and its warnings, laid out for people.

use urn_peg::Urn;
use urn_peg::namespace::{self, Warning};

/// The URN, then a line for each thing that it has.
pub fn urn(urn: &Urn, namespace_key: Option<&str>) -> String {
    let registry = namespace::lookup(urn.nid())
        .map(|entry| format!("{}; {}", entry.kind(), entry.references().join("; ")));
    let warnings: Vec<String> = urn.warnings().iter().map(labelled).collect();
    let rows = [
        ("spec", Some(urn.spec().as_str())),
        ("nid", Some(urn.nid())),
        ("nss", Some(urn.nss())),
        ("query", urn.query()),
        ("r-component", urn.r_component()),
        ("q-component", urn.q_component()),
        ("fragment", urn.fragment()),
        ("key", Some(urn.key())),
        ("namespace key", namespace_key),
        ("registry", registry.as_deref()),
    ];
    let mut text = urn.to_string();
    for (label, value) in
        rows.into_iter().chain(warnings.iter().map(|warning| ("warning", Some(warning.as_str()))))
    {
        if let Some(value) = value {
            // No component can hold `<`, so this cannot be mistaken for one.
            text += &format!("\n  {label:<14}{}", if value.is_empty() { "<empty>" } else { value });
        }
    }
    text
}

/// The warning, then as much of the URN as fits around a caret.
pub fn warning_in_place(warning: &Warning, urn: &str) -> String {
    const CONTEXT: usize = 60;
    // A valid URN is printable ASCII, so bytes are columns.
    let (before, after) = urn.split_at(warning.offset());
    let before = match before.len().checked_sub(CONTEXT) {
        Some(cut @ 1..) => format!("...{}", &before[cut..]),
        _ => before.to_owned(),
    };
    let more = if after.len() > CONTEXT { "..." } else { "" };
    format!(
        "{}\n    {before}{after:.CONTEXT$}{more}\n    {}^",
        labelled(warning),
        " ".repeat(before.len())
    )
}

fn labelled(warning: &Warning) -> String {
    format!("{warning} [{}]", warning.kind())
}
