//! Writes the recognizer: each pest rule as an expression over `src/recognizer/expression.rs`.

use anyhow::{Context, Result, ensure};

use crate::code::{Code, WIDTH};
use crate::files::{self, Output, RENEW};
use crate::model::{ByteSet, Grammar, Node, Rule, cases, members};
use crate::pest;

/// These, with letters and digits, make up nearly all of a real URN. The choice affects only speed.
const FREQUENT_PUNCTUATION: &str = "-.:_";

/// The rules that no code calls, each with the reason. They are compiled all the same, so that the
/// code can be read beside the grammar.
const UNCALLED: [(&str, &str); 2] =
    [("other", "a class has absorbed it"), ("oid", "it stays for users of the grammar")];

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
    let mut writer = Writer::new(&grammar, Reports::Pairs);
    let rules = writer.rules(&grammar.rules, "")?;
    let classes: String = writer.classes.iter().map(|(set, name)| class(name, *set)).collect();
    Ok(format!(
        "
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
        added_rules(&["urn", "rfc2141"], &["namespaces", "namespaces_v2"], Reports::Nothing, "")?;
    Ok(format!("\nuse super::expression::*;\nuse super::rules::*;\n\n{rules}"))
}

fn namespaces() -> Result<String> {
    let mut code = "\nuse super::expression::*;\nuse super::rules::*;\n".to_owned();
    for nid in files::stems("grammar/nss")? {
        let rules = added_rules(&["urn"], &[&format!("nss/{nid}")], Reports::Fields, "    ")?;
        code +=
            &format!("\npub mod {} {{\n    use super::*;\n\n{rules}}}\n", nid.replace('-', "_"));
    }
    Ok(code)
}

/// The rules of the files `added`, which may call those of `base`.
fn added_rules(base: &[&str], added: &[&str], reports: Reports, indent: &str) -> Result<String> {
    let inherited = pest::read(&files::pest_source(base)?)?.rules.len();
    let grammar = pest::read(&files::pest_source(&[base, added].concat())?)
        .with_context(|| format!("in grammar/{}.pest", added.join(".pest or ")))?;
    Writer::new(&grammar, reports).rules(&grammar.rules[inherited..], indent)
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
enum Reports {
    /// Pairs, for the AST builder. These rules run in bulk, so they are also optimized.
    Pairs,
    /// A field for each atomic rule.
    Fields,
    Nothing,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    reports: Reports,
    classes: Vec<(ByteSet, String)>,
    rule: &'a str,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar, reports: Reports) -> Self {
        let classes = pest::builtin_classes().map(|(set, name)| (set, name.to_owned())).into();
        Self { grammar, reports, classes, rule: "" }
    }

    fn rules(&mut self, rules: &'a [Rule], indent: &str) -> Result<String> {
        // Name each class after the rule that it stands for, before another rule uses it.
        for rule in rules
            .iter()
            .filter(|rule| rule.silent && self.reports == Reports::Pairs)
            .collect::<Vec<_>>()
        {
            let single_bytes = self.grammar.single_bytes(&rule.body);
            if single_bytes != 0 && self.name_of(single_bytes).is_none() {
                self.classes.push((single_bytes, rule.name.to_uppercase()));
            }
        }
        let inner = format!("{indent}    ");
        let mut code = String::new();
        for rule in rules {
            if let Some((_, reason)) = UNCALLED.iter().find(|(name, _)| *name == rule.name)
                && self.reports != Reports::Fields
            {
                code += &format!("{inner}#[allow(dead_code, reason = {reason:?})]\n");
            }
            let head = format!("{inner}{} = ", identifier(&rule.name));
            let body = self.rule(rule)?.laid_out(&inner, (WIDTH - head.len() - 1) as isize);
            code += &format!("{head}{body};\n");
        }
        let inlined =
            if self.reports == Reports::Pairs { "    #![inline(always)]\n\n" } else { "" };
        Ok(format!("{indent}rules! {{\n{inlined}{code}{indent}}}\n"))
    }

    fn rule(&mut self, rule: &'a Rule) -> Result<Code> {
        let name = &rule.name;
        self.rule = name;
        let body = self.expression(&rule.body);
        Ok(match self.reports {
            Reports::Pairs if !rule.silent => {
                Code::wrapped(format!("pair(Rule::{name}, "), body, ")")
            }
            Reports::Fields if rule.atomic => Code::wrapped(format!("field({name:?}, "), body, ")"),
            Reports::Fields => {
                let is_entry = name.starts_with("nss_");
                ensure!(rule.silent || is_entry, "cannot compile {name}: write a field as @{{…}}");
                body
            }
            Reports::Pairs | Reports::Nothing => body,
        })
    }

    fn expression(&mut self, node: &Node) -> Code {
        match node {
            Node::Start => Code::Word("SOI".into()),
            Node::End => Code::Word("EOI".into()),
            Node::Class(set) => self.one_of(*set),
            Node::Literal { text, any_case } => literal(text, *any_case),
            Node::Call(name) => Code::Word(identifier(name)),
            Node::Ahead(item) => Code::wrapped("ahead(", self.expression(item), ")"),
            Node::Not(item) => Code::wrapped("not(", self.expression(item), ")"),
            Node::Sequence(items) => self.sequence(items),
            Node::Choice(items) => self.choice(self.grammar.single_bytes(node), items),
            Node::Repeat { item, min, max } => self.repeat(item, *min, *max),
        }
    }

    fn sequence(&mut self, mut items: &[Node]) -> Code {
        let mut steps = Vec::new();
        while let [item, rest @ ..] = items {
            items = rest;
            if let Some((limit, set)) = self.length_limit(item) {
                let open = format!("fewer_than({limit}, {}, ", self.one_of(set).on_one_line());
                steps.push(Code::wrapped(open, self.sequence(rest), ")"));
                break;
            }
            // `^"urn" ~ ":"` is one comparison.
            if let (Node::Literal { text, any_case }, [Node::Class(next), rest @ ..]) = (item, rest)
                && let [mark] = members(*next).collect::<Vec<_>>()[..]
                && mark.is_ascii_punctuation()
                && self.reports == Reports::Pairs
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
        let (Node::Not(item), Reports::Pairs) = (node, self.reports) else { return None };
        let Node::Repeat { item, min, .. } = &**item else { return None };
        Some((*min, self.grammar.class(item)?))
    }

    /// Merges all the alternatives that match a single byte into one class, which is tried first.
    fn choice(&mut self, single_bytes: ByteSet, items: &[Node]) -> Code {
        let single_bytes = if self.reports == Reports::Pairs { single_bytes } else { 0 };
        let mut alternatives =
            Vec::from_iter((single_bytes != 0).then(|| self.one_of(single_bytes)));
        for item in items {
            if self.grammar.class(item).is_none_or(|set| set & !single_bytes != 0) {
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
        // A repetition is fast if its item starts with a class. A choice has one, so write a
        // sequence as a choice.
        let code = match item {
            Node::Sequence(_) => {
                self.choice(self.grammar.single_bytes(item), std::slice::from_ref(item))
            }
            _ => self.expression(item),
        };
        Code::wrapped("", code, method)
    }

    /// The code that matches one byte of the set: a literal, or the name of a class.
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

/// The rule's name in Rust. `type` is the only keyword that the grammars use as a name.
fn identifier(rule: &str) -> String {
    if rule == "type" { "r#type".into() } else { rule.into() }
}
