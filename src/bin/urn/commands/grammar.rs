//! `urn grammar`

use anyhow::{Result, bail, ensure};
use pest::iterators::Pair;
use pest_meta::parser::{self, Rule};
use urn_peg::{Spec, grammar};

use crate::arguments::Format;

pub fn text(spec: Spec, format: Format, embed: Option<&str>) -> Result<String> {
    Ok(match (format, embed) {
        (Format::Pest, Some(prefix)) => embedded(spec, prefix)?,
        (_, Some(_)) => bail!("--embed renames pest rules; leave out --format"),
        (Format::Pest, None) => grammar::source(spec).into(),
        (Format::Abnf, None) => grammar::abnf(spec).into(),
        (Format::Regex, None) => grammar::regex(spec).into(),
        (Format::RegexGroups, None) => grammar::regex_groups(spec).into(),
        (Format::Xsd, None) => schema(spec),
        // A browser compiles it with the flag `v`, which reserves these signs.
        (Format::Html, None) => pattern_attribute("pattern", grammar::regex(spec), "(){}/|"),
    })
}

fn schema(spec: Spec) -> String {
    // A schema's pattern is always anchored, and takes `^` and `$` for plain characters.
    let pattern = grammar::regex(spec).trim_start_matches('^').trim_end_matches('$');
    let value = pattern_attribute("value", pattern, "");
    // Any other base, such as `xs:anyURI` or `xs:token`, would trim white space first.
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:simpleType name="urn">
    <xs:annotation>
      <xs:documentation>A URN by {spec}, from: urn grammar --spec {spec} --format xsd</xs:documentation>
    </xs:annotation>
    <xs:restriction base="xs:string">
      <xs:pattern {value}/>
    </xs:restriction>
  </xs:simpleType>
</xs:schema>"#
    )
}

/// Writes the pattern as an XML attribute, with a backslash before a literal hyphen or a `reserved`
/// character in a class. This relies on the generator, which puts that hyphen first, and writes no
/// backslash, no quote and no literal bracket.
fn pattern_attribute(name: &str, pattern: &str, reserved: &str) -> String {
    let (mut escaped, mut is_in_class) = (String::new(), false);
    for character in pattern.chars() {
        is_in_class = character == '[' || is_in_class && character != ']';
        if is_in_class && reserved.contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    format!("{name}=\"{}\"", escaped.replace("[-", r"[\-").replace('&', "&amp;"))
}

/// The rules with `prefix` before their names, for use inside another grammar. The `//!` lines are
/// left out, because pest allows them only at the very start. So are the entry rules, because they
/// would allow the other grammar's white space around a URN.
fn embedded(spec: Spec, prefix: &str) -> Result<String> {
    let source = grammar::source(spec);
    let identifiers = |pair: &Pair<'_, Rule>| -> Vec<(usize, String)> {
        let all =
            pair.clone().into_inner().flatten().filter(|pair| pair.as_rule() == Rule::identifier);
        all.map(|pair| (pair.as_span().start(), pair.as_str().to_owned())).collect()
    };
    let rules: Vec<_> =
        parser::parse(Rule::grammar_rules, source)?.map(|rule| identifiers(&rule)).collect();
    let is_ours = |name: &str| {
        rules.iter().any(|rule| rule.first().is_some_and(|(_, defined)| defined == name))
    };
    let mut renamed = source.to_owned();
    for (at, _) in rules.iter().flatten().rev().filter(|(_, name)| is_ours(name)) {
        renamed.insert_str(*at, prefix);
    }
    let is_kept = |paragraph: &&str| !paragraph.starts_with("//!") && !paragraph.contains("SOI ~");
    let kept = renamed.split("\n\n").filter(is_kept).collect::<Vec<_>>().join("\n\n");
    ensure!(
        prefix.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && pest_meta::parse_and_optimize(&kept).is_ok(),
        "\"{prefix}\" cannot start the name of a pest rule; use letters, digits and '_', as in urn_"
    );
    Ok(format!("{}\n\n{kept}", heading(spec, prefix)))
}

/// Says which rule to use. Every spec's grammar has the draft's `namestring` too, so using that by
/// mistake would still compile.
fn heading(spec: Spec, prefix: &str) -> String {
    let start = format!("// URN syntax under {spec}. To match a URN, use the rule {prefix}");
    let trap = format!(
        "// Do not use {prefix}namestring: that is the draft's rule, and accepts other URNs."
    );
    match spec {
        Spec::Rfc8141 => format!("{start}rfc8141_namestring.\n{trap}"),
        Spec::Rfc2141 => format!("{start}rfc2141_URN.\n{trap}"),
        _ => format!("{start}namestring."),
    }
}
