//! Reads ABNF (RFC 5234) in which every terminal is ASCII.

use abnf::types::{Kind, Node as Abnf, TerminalValues};
use anyhow::{Result, anyhow, bail, ensure};

use crate::files;
use crate::model::{Grammar, Node, Rule, set_of_range};

/// The core rules of RFC 5234 Appendix B.1 that the specs use.
const CORE_RULES: &str = r#"
ALPHA  = %x41-5A / %x61-7A
DIGIT  = %x30-39
HEXDIG = DIGIT / "A" / "B" / "C" / "D" / "E" / "F"
"#;

/// The file of this name in `grammar/abnf/`.
pub fn source(name: &str) -> Result<String> {
    files::read(&format!("grammar/abnf/{name}.abnf"))
}

/// The source's rules in order, then the core rules.
pub fn read(source: &str) -> Result<Grammar> {
    let parsed =
        abnf::rulelist(&[source, CORE_RULES].concat()).map_err(|error| anyhow!("{error}"))?;
    let mut rules: Vec<Rule> = Vec::new();
    for rule in parsed {
        let name = rule.name().to_owned();
        let is_new = rules.iter().all(|earlier| !earlier.name.eq_ignore_ascii_case(&name));
        ensure!(is_new && rule.kind() == Kind::Basic, "cannot compile a second rule {name}");
        rules.push(Rule { name, silent: true, atomic: false, body: lower(rule.node())? });
    }
    Grammar::new(rules)
}

fn lower(node: &Abnf) -> Result<Node> {
    let all = |nodes: &[Abnf]| nodes.iter().map(lower).collect::<Result<_>>();
    Ok(match node {
        Abnf::Alternatives(items) => Node::Choice(all(items)?),
        Abnf::Concatenation(items) => Node::Sequence(all(items)?),
        Abnf::Repetition { repeat, node } => {
            let max = repeat.max().map(u32::try_from).transpose()?;
            lower(node)?.repeat(repeat.min().unwrap_or(0).try_into()?, max)
        }
        Abnf::Rulename(name) => Node::Call(name.clone()),
        Abnf::Group(item) => lower(item)?,
        Abnf::Optional(item) => lower(item)?.repeat(0, Some(1)),
        Abnf::String(text) => Node::literal(text.as_str(), !text.is_case_sensitive()),
        Abnf::TerminalValues(TerminalValues::Range(first, last)) => {
            Node::Class(set_of_range(*first, *last)?)
        }
        other => bail!("cannot compile {other}"),
    })
}
