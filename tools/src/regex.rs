//! Writes a rule as a regular expression, in the syntax that all common engines share.

use anyhow::{Result, bail};

use crate::files::{self, Output};
use crate::model::{ByteSet, Grammar, Node, cases, members, set_of};
use crate::{SPECS, pest};

pub fn outputs() -> Result<Vec<Output>> {
    let source = files::pest_source(&["urn", "rfc8141", "rfc2141"])?;
    let grammar =
        pest::read_replacing(&source, &files::pest_source(&["regex/without_lookahead"])?)?;
    let output =
        |spec| Ok((format!("grammar/regex/{spec}.regex"), generate(&grammar, spec)? + "\n"));
    SPECS.into_iter().map(output).collect()
}

pub fn generate(grammar: &Grammar, entry: &str) -> Result<String> {
    pattern(grammar, &grammar.rule(entry).body)
}

fn pattern(grammar: &Grammar, node: &Node) -> Result<String> {
    let (set, mut alternatives) = alternatives(grammar, node)?;
    if set != 0 {
        alternatives.insert(0, class(set)?);
    }
    Ok(any_of(&alternatives))
}

/// The single bytes that the node matches, and its longer alternatives.
fn alternatives(grammar: &Grammar, node: &Node) -> Result<(ByteSet, Vec<String>)> {
    let longer = match node {
        Node::Class(set) => return Ok((*set, vec![])),
        Node::Call(name) => return alternatives(grammar, &grammar.rule(name).body),
        Node::Choice(items) => {
            let each = items.iter().map(|item| alternatives(grammar, item));
            let (sets, longer): (Vec<_>, Vec<_>) = each.collect::<Result<_>>()?;
            return Ok((sets.iter().fold(0, |all, set| all | set), longer.concat()));
        }
        Node::Sequence(items) => match items.as_slice() {
            [Node::Not(left_out), item]
                if grammar
                    .class(left_out)
                    .is_some_and(|set| set & !grammar.single_bytes(item) == 0) =>
            {
                let (set, longer) = alternatives(grammar, item)?;
                return Ok((set & !grammar.single_bytes(left_out), longer));
            }
            _ => items.iter().map(|item| pattern(grammar, item)).collect::<Result<_>>()?,
        },
        Node::Start => "^".to_owned(),
        Node::End => "$".to_owned(),
        Node::Literal { text, any_case } => text
            .chars()
            .map(|character| class(cases(character, *any_case)))
            .collect::<Result<_>>()?,
        Node::Repeat { item, min, max } => repetition(grammar, item, *min, *max)?,
        Node::Ahead(_) | Node::Not(_) => {
            bail!("cannot compile a lookahead: restate it in without_lookahead.pest")
        }
    };
    Ok((0, vec![longer]))
}

/// Java's engine uses stack for each repeat of a group, but not of a class. So `([a-z]|%41)*` is
/// written as `[a-z]*(%41[a-z]*)*`, whose group repeats only once for each escape.
fn repetition(grammar: &Grammar, item: &Node, min: u32, max: Option<u32>) -> Result<String> {
    let (set, longer) = alternatives(grammar, item)?;
    if max.is_some() || set == 0 || longer.is_empty() {
        return Ok(operand(grammar, item)? + &quantifier(min, max));
    }
    let (required, run) = (pattern(grammar, item)?.repeat(min as usize), class(set)? + "*");
    Ok(format!("{required}{run}({}{run})*", any_of(&longer)))
}

fn any_of(alternatives: &[String]) -> String {
    match alternatives {
        [only] => only.clone(),
        _ => format!("({})", alternatives.join("|")),
    }
}

/// A pattern that a quantifier can follow.
fn operand(grammar: &Grammar, node: &Node) -> Result<String> {
    match alternatives(grammar, node)? {
        (0, longer) if longer.len() == 1 => Ok(format!("({})", longer[0])),
        _ => pattern(grammar, node),
    }
}

fn quantifier(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if min == max => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

/// Brackets stand in for backslashes, so that the pattern needs no escaping in JSON.
fn class(set: ByteSet) -> Result<String> {
    if members(set).any(|member| !member.is_ascii_graphic() || "[]\\^\"".contains(member)) {
        bail!("cannot compile a character that needs a backslash");
    }
    let letters: Vec<char> = members(set).filter(char::is_ascii_alphanumeric).collect();
    // A literal hyphen comes first. Most engines also take it last, but SQLite's does not.
    let hyphen = set_of(['-']);
    let mut text: String = members(set & hyphen).collect();
    for run in letters.chunk_by(|&a, &b| a as u8 + 1 == b as u8) {
        match run {
            [first, _, .., last] => text.extend([*first, '-', *last]),
            short => text.extend(short),
        }
    }
    text.extend(members(set & !hyphen).filter(char::is_ascii_punctuation));
    let plain =
        text.len() == 1 && !text.contains(['$', '(', ')', '*', '+', '.', '?', '{', '}', '|', '/']);
    Ok(if plain { text } else { format!("[{text}]") })
}
