//! Writes a rule as a regular expression, in the syntax that all common engines share.

use anyhow::{Result, bail};

use crate::files::{self, Output};
use crate::model::{ByteSet, Grammar, Node, cases, members, set_of};
use crate::{SPECS, pest};

/// The parsers in other languages that hold a copy of each pattern: the file, the quote that it
/// uses, and the form of its patterns.
const PARSERS: [(&str, &str, Captures); 3] = [
    ("urn.py", "\"", Captures::Components),
    ("urn.mjs", "\"", Captures::Components),
    ("urn.sql", "$re$", Captures::All),
];

/// What a pattern's groups capture.
#[derive(Clone, Copy, PartialEq)]
pub enum Captures {
    /// Every group is written `(…)`, since some engines have no other kind.
    All,
    /// The outermost `@{…}` rules, which are the components. Other groups are written `(?:…)`.
    Components,
    /// No group captures. The inside of a component is written this way.
    Nothing,
}

pub fn outputs() -> Result<Vec<Output>> {
    let source = files::pest_source(&["urn", "rfc8141", "rfc2141"])?;
    let grammar =
        pest::read_replacing(&source, &files::pest_source(&["regex/without_lookahead"])?)?;
    let mut outputs = Vec::new();
    for spec in SPECS {
        for (suffix, captures) in [("", Captures::All), ("-groups", Captures::Components)] {
            let pattern = generate(&grammar, spec, captures)?;
            outputs.push((format!("grammar/regex/{spec}{suffix}.regex"), pattern + "\n"));
        }
    }
    for (file, quote, captures) in PARSERS {
        let file = format!("examples/parsers/{file}");
        let text = files::read(&file)?;
        let lines = text.lines().map(|line| Ok(renewed(&grammar, line, quote, captures)? + "\n"));
        outputs.push((file, lines.collect::<Result<_>>()?));
    }
    Ok(outputs)
}

/// If the line names a spec and then quotes a pattern, puts that spec's pattern in its place.
fn renewed(grammar: &Grammar, line: &str, quote: &str, captures: Captures) -> Result<String> {
    if let Some((before, rest)) = line.split_once(&format!("{quote}^"))
        && let Some((_, after)) = rest.rsplit_once(quote)
        && let Some(spec) = SPECS.into_iter().find(|spec| before.contains(spec))
    {
        return Ok([before, &generate(grammar, spec, captures)?, after].join(quote));
    }
    Ok(line.into())
}

pub fn generate(grammar: &Grammar, entry: &str, captures: Captures) -> Result<String> {
    Writer { grammar, captures }.pattern(&grammar.rule(entry).body)
}

#[derive(Clone, Copy)]
struct Writer<'a> {
    grammar: &'a Grammar,
    captures: Captures,
}

impl Writer<'_> {
    fn pattern(self, node: &Node) -> Result<String> {
        let (set, mut alternatives) = self.alternatives(node)?;
        if set != 0 {
            alternatives.insert(0, class(set)?);
        }
        Ok(self.any_of(&alternatives))
    }

    /// The single bytes that the node matches, and its longer alternatives.
    fn alternatives(self, node: &Node) -> Result<(ByteSet, Vec<String>)> {
        let grammar = self.grammar;
        let longer = match node {
            Node::Class(set) => return Ok((*set, vec![])),
            Node::Call(name)
                if self.captures == Captures::Components && grammar.rule(name).atomic =>
            {
                format!("({})", Self { captures: Captures::Nothing, ..self }.pattern(node)?)
            }
            Node::Call(name) => return self.alternatives(&grammar.rule(name).body),
            Node::Choice(items) => {
                let each = items.iter().map(|item| self.alternatives(item));
                let (sets, longer): (Vec<_>, Vec<_>) = each.collect::<Result<_>>()?;
                return Ok((sets.iter().fold(0, |all, set| all | set), longer.concat()));
            }
            Node::Sequence(items) => match items.as_slice() {
                [Node::Not(left_out), item]
                    if grammar
                        .class(left_out)
                        .is_some_and(|set| set & !grammar.single_bytes(item) == 0) =>
                {
                    let (set, longer) = self.alternatives(item)?;
                    return Ok((set & !grammar.single_bytes(left_out), longer));
                }
                _ => items.iter().map(|item| self.pattern(item)).collect::<Result<_>>()?,
            },
            Node::Start => "^".to_owned(),
            Node::End => "$".to_owned(),
            Node::Literal { text, any_case } => text
                .chars()
                .map(|character| class(cases(character, *any_case)))
                .collect::<Result<_>>()?,
            Node::Repeat { item, min, max } => self.repetition(item, *min, *max)?,
            Node::Ahead(_) | Node::Not(_) => {
                bail!("cannot compile a lookahead: restate it in without_lookahead.pest")
            }
        };
        Ok((0, vec![longer]))
    }

    /// Java's engine uses stack for each repeat of a group, but not of a class. So `([a-z]|%41)*` is
    /// written as `[a-z]*(%41[a-z]*)*`, whose group repeats only once for each escape.
    fn repetition(self, item: &Node, min: u32, max: Option<u32>) -> Result<String> {
        let (set, longer) = self.alternatives(item)?;
        if max.is_some() || set == 0 || longer.is_empty() {
            return Ok(self.operand(item)? + &quantifier(min, max));
        }
        let (required, run) = (self.pattern(item)?.repeat(min as usize), class(set)? + "*");
        Ok(format!("{required}{run}{}*", self.group(&(self.any_of(&longer) + &run))))
    }

    fn any_of(self, alternatives: &[String]) -> String {
        match alternatives {
            [only] => only.clone(),
            _ => self.group(&alternatives.join("|")),
        }
    }

    /// A pattern that a quantifier can follow.
    fn operand(self, node: &Node) -> Result<String> {
        match self.alternatives(node)? {
            (0, longer) if longer.len() == 1 => Ok(self.group(&longer[0])),
            _ => self.pattern(node),
        }
    }

    fn group(self, pattern: &str) -> String {
        if self.captures == Captures::All {
            format!("({pattern})")
        } else {
            format!("(?:{pattern})")
        }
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
