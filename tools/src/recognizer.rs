//! Writes the recognizer: each pest rule as an expression over `src/recognizer/expression.rs`.

use anyhow::{Result, ensure};

use crate::code::{Code, WIDTH};
use crate::files::{self, Output, RENEW};
use crate::model::{ByteSet, Grammar, Node, Rule, cases, members};
use crate::pest;

/// With letters and digits, nearly all of a real URN. A hint for speed, which no verdict rests on.
const FREQUENT_PUNCTUATION: &str = "-.:_";

pub fn outputs() -> Result<Vec<Output>> {
    let file = |name: &str, from: &str, code: String| {
        let head = format!("// @generated from grammar/{from}. Renew it with: {RENEW}\n");
        (format!("src/recognizer/{name}.rs"), head + &code)
    };
    Ok(vec![
        file("rules", "*.pest", specs()?),
        file("shapes", "*.pest", shapes()?),
        file("nss", "nss/", namespaces()?),
    ])
}

fn specs() -> Result<String> {
    let grammar = pest::read(&files::pest_source(&["urn", "rfc8141", "rfc2141"])?)?;
    let mut writer = Writer::new(&grammar, Style::Pairs);
    let rules = writer.rules(&grammar.rules, "")?;
    let classes: String = writer.classes.iter().map(|(set, name)| class(name, *set)).collect();
    Ok(format!(
        "
// Every rule is here, even one that a class has absorbed.
#![allow(dead_code)]

use super::class::Class;
use super::expression::*;
use crate::grammar::Rule;

{rules}
// The bytes that a rule matches one at a time: the ranges that a vector tests, then the rest.
{classes}"
    ))
}

fn shapes() -> Result<String> {
    let rules =
        added_rules(&["urn", "rfc2141"], &["namespaces", "namespaces_v2"], Style::Verdict, "")?;
    Ok(format!("\nuse super::expression::*;\nuse super::rules::*;\n\n{rules}"))
}

fn namespaces() -> Result<String> {
    let mut code = "\nuse super::expression::*;\nuse super::rules::*;\n".to_owned();
    for nid in files::stems("grammar/nss")? {
        let rules = added_rules(&["urn"], &[&format!("nss/{nid}")], Style::Fields, "    ")?;
        code +=
            &format!("\npub mod {} {{\n    use super::*;\n\n{rules}}}\n", nid.replace('-', "_"));
    }
    Ok(code)
}

/// The rules of the files `added`, which may call those of `base`.
fn added_rules(base: &[&str], added: &[&str], style: Style, indent: &str) -> Result<String> {
    let inherited = pest::read(&files::pest_source(base)?)?.rules.len();
    let grammar = pest::read(&files::pest_source(&[base, added].concat())?)?;
    Writer::new(&grammar, style).rules(&grammar.rules[inherited..], indent)
}

fn class(name: &str, set: ByteSet) -> String {
    let members: Vec<char> = members(set).collect();
    let is_frequent = |&c: &char| c.is_ascii_alphanumeric() || FREQUENT_PUNCTUATION.contains(c);
    let (common, rare): (Vec<_>, Vec<_>) = members
        // Letters have ranges to themselves, so that one test can take both cases.
        .chunk_by(|&a, &b| a as u8 + 1 == b as u8 && a.is_alphabetic() == b.is_alphabetic())
        .partition(|run| run.iter().any(is_frequent));
    let ranges: Vec<String> =
        common.iter().map(|run| format!("{:?}..={:?}", run[0], run[run.len() - 1])).collect();
    let value =
        format!("&Class::of(&[{}], {:?});", ranges.join(", "), String::from_iter(rare.concat()));
    let head = format!("pub const {name}: &Class =");
    let space = if head.len() + value.len() < WIDTH { " " } else { "\n    " };
    format!("{head}{space}{value}\n")
}

/// What the rules report, besides how far they match.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// Pairs, for the AST builder. These rules run in bulk, so they are also optimized.
    Pairs,
    /// A field for each atomic rule.
    Fields,
    Verdict,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    style: Style,
    classes: Vec<(ByteSet, String)>,
    rule: &'a str,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar, style: Style) -> Self {
        let classes = pest::builtin_classes().map(|(set, name)| (set, name.to_owned())).into();
        Self { grammar, style, classes, rule: "" }
    }

    fn rules(&mut self, rules: &'a [Rule], indent: &str) -> Result<String> {
        // A class takes the name of the rule that it stands for, wherever it is first used.
        for rule in rules
            .iter()
            .filter(|rule| rule.silent && self.style == Style::Pairs)
            .collect::<Vec<_>>()
        {
            let sure = self.grammar.sure(&rule.body);
            if sure != 0 && self.name_of(sure).is_none() {
                self.classes.push((sure, rule.name.to_uppercase()));
            }
        }
        let inner = format!("{indent}    ");
        let mut code = String::new();
        for rule in rules {
            let head = format!("{inner}{} = ", identifier(&rule.name));
            let body = self.rule(rule)?.laid_out(&inner, (WIDTH - head.len() - 1) as isize);
            code += &format!("{head}{body};\n");
        }
        let inlined = if self.style == Style::Pairs { "    #![inline(always)]\n\n" } else { "" };
        Ok(format!("{indent}rules! {{\n{inlined}{code}{indent}}}\n"))
    }

    fn rule(&mut self, rule: &'a Rule) -> Result<Code> {
        let name = &rule.name;
        self.rule = name;
        let body = self.expression(&rule.body);
        Ok(match self.style {
            Style::Pairs if !rule.silent => Code::within(format!("pair(Rule::{name}, "), body, ")"),
            Style::Fields if rule.atomic => Code::within(format!("field({name:?}, "), body, ")"),
            Style::Fields => {
                let is_entry = name.starts_with("nss_");
                ensure!(rule.silent || is_entry, "cannot compile {name}: write a field as @{{…}}");
                body
            }
            Style::Pairs | Style::Verdict => body,
        })
    }

    fn expression(&mut self, node: &Node) -> Code {
        match node {
            Node::Start => Code::Word("SOI".into()),
            Node::End => Code::Word("EOI".into()),
            Node::Class(set) => self.one_of(*set),
            Node::Literal { text, any_case } => literal(text, *any_case),
            Node::Call(name) => Code::Word(identifier(name)),
            Node::Ahead(item) => Code::within("ahead(", self.expression(item), ")"),
            Node::Not(item) => Code::within("not(", self.expression(item), ")"),
            Node::Sequence(items) => self.sequence(items),
            Node::Choice(items) => self.choice(self.grammar.sure(node), items),
            Node::Repeat { item, min, max } => self.repeat(item, *min, *max),
        }
    }

    fn sequence(&mut self, mut items: &[Node]) -> Code {
        let mut steps = Vec::new();
        while let [item, rest @ ..] = items {
            items = rest;
            if let Some((limit, set)) = self.length_limit(item) {
                let open = format!("fewer_than({limit}, {}, ", self.one_of(set).on_one_line());
                steps.push(Code::within(open, self.sequence(rest), ")"));
                break;
            }
            // `^"urn" ~ ":"` is one comparison.
            if let (Node::Literal { text, any_case }, [Node::Class(next), rest @ ..]) = (item, rest)
                && let [mark] = members(*next).collect::<Vec<_>>()[..]
                && mark.is_ascii_punctuation()
                && self.style == Style::Pairs
            {
                steps.push(literal(&format!("{text}{mark}"), *any_case));
                items = rest;
            } else {
                steps.push(self.expression(item));
            }
        }
        if steps.len() == 1 { steps.remove(0) } else { Code::Tuple(steps) }
    }

    /// The count and the class of a `!(class{count})`.
    fn length_limit(&self, node: &Node) -> Option<(u32, ByteSet)> {
        let (Node::Not(item), Style::Pairs) = (node, self.style) else { return None };
        let Node::Repeat { item, min, .. } = &**item else { return None };
        Some((*min, self.grammar.class(item)?))
    }

    /// One class, put first, stands for all the alternatives that are single bytes.
    fn choice(&mut self, sure: ByteSet, items: &[Node]) -> Code {
        let sure = if self.style == Style::Pairs { sure } else { 0 };
        let mut alternatives = Vec::from_iter((sure != 0).then(|| self.one_of(sure)));
        for item in items {
            if self.grammar.class(item).is_none_or(|set| set & !sure != 0) {
                alternatives.push(self.expression(item));
            }
        }
        Code::Alternatives(alternatives)
    }

    fn repeat(&mut self, item: &Node, min: u32, max: Option<u32>) -> Code {
        let method = match (min, max) {
            (0, Some(1)) => ".optional()".to_owned(),
            (_, Some(max)) => format!(".times({min}, {max})"),
            (0, None) => ".zero_or_more()".to_owned(),
            (_, None) => ".one_or_more()".to_owned(),
        };
        // A repetition skips runs of the class that its item starts with, so give a sequence one.
        let code = match item {
            Node::Sequence(_) => self.choice(self.grammar.sure(item), std::slice::from_ref(item)),
            _ => self.expression(item),
        };
        Code::within("", code, method)
    }

    fn one_of(&mut self, set: ByteSet) -> Code {
        let last = members(set).last().expect("a class has a member");
        if let Some(any_case) = [false, true].into_iter().find(|&any| cases(last, any) == set) {
            return literal(&last.to_string(), any_case);
        }
        Code::Word(self.name_of(set).unwrap_or_else(|| {
            let mut name = format!("IN_{}", self.rule.to_uppercase());
            while self.classes.iter().any(|(_, taken)| *taken == name) {
                name += "_TOO";
            }
            self.classes.push((set, name.clone()));
            name
        }))
    }

    fn name_of(&self, set: ByteSet) -> Option<String> {
        self.classes.iter().find(|(known, _)| *known == set).map(|(_, name)| name.clone())
    }
}

fn literal(text: &str, any_case: bool) -> Code {
    Code::Word(if any_case { format!("any_case({text:?})") } else { format!("{text:?}") })
}

/// The one keyword of Rust's that the sources use as a name.
fn identifier(rule: &str) -> String {
    if rule == "type" { "r#type".into() } else { rule.into() }
}
