//! Reads the subset of pest that we compile.

use anyhow::{Result, anyhow, bail, ensure};
use pest_meta::ast::{Expr, RuleType};
use pest_meta::parser;

use crate::model::{ByteSet, Grammar, Node, Rule, members, set_of};

/// Refuses a rule that has the name of an earlier one, as pest does.
pub fn read(source: &str) -> Result<Grammar> {
    Grammar::new(rules(source)?)
}

/// The same, but each rule of `replacements` takes the place of any rule with its name.
pub fn read_replacing(source: &str, replacements: &str) -> Result<Grammar> {
    let (mut all, replacements) = (rules(source)?, rules(replacements)?);
    all.retain(|rule| replacements.iter().all(|other| other.name != rule.name));
    all.extend(replacements);
    Grammar::new(all)
}

fn rules(source: &str) -> Result<Vec<Rule>> {
    let pairs = parser::parse(parser::Rule::grammar_rules, source)?;
    let mut rules: Vec<Rule> = Vec::new();
    for rule in parser::consume_rules(pairs).map_err(|errors| anyhow!("{}", errors[0]))? {
        let implicit = matches!(rule.name.as_str(), "WHITESPACE" | "COMMENT");
        ensure!(!implicit, "cannot compile the implicit rule {}", rule.name);
        let (silent, atomic) = (rule.ty == RuleType::Silent, rule.ty == RuleType::Atomic);
        ensure!(
            rules.iter().all(|earlier| earlier.name != rule.name),
            "cannot compile the rule {}, since an earlier or inherited rule has that name; rename it",
            rule.name
        );
        rules.push(Rule { body: lower(&rule.expr)?, name: rule.name, silent, atomic });
    }
    Ok(rules)
}

fn lower(expr: &Expr) -> Result<Node> {
    Ok(match expr {
        Expr::Str(text) if text.is_ascii() => Node::literal(text, false),
        Expr::Insens(text) if text.is_ascii() => Node::literal(text, true),
        Expr::Ident(name) => identifier(name),
        Expr::PosPred(item) => Node::Ahead(Box::new(lower(item)?)),
        Expr::NegPred(item) => Node::Not(Box::new(lower(item)?)),
        Expr::Seq(left, right) => Node::Sequence(match lower(left)? {
            Node::Sequence(items) => items.into_iter().chain([lower(right)?]).collect(),
            item => vec![item, lower(right)?],
        }),
        Expr::Choice(left, right) => Node::Choice(match lower(left)? {
            Node::Choice(items) => items.into_iter().chain([lower(right)?]).collect(),
            item => vec![item, lower(right)?],
        }),
        Expr::Opt(item) => lower(item)?.repeat(0, Some(1)),
        Expr::Rep(item) => lower(item)?.repeat(0, None),
        Expr::RepOnce(item) => lower(item)?.repeat(1, None),
        Expr::RepExact(item, count) => lower(item)?.repeat(*count, Some(*count)),
        Expr::RepMinMax(item, min, max) => lower(item)?.repeat(*min, Some(*max)),
        other => bail!("cannot compile {other:?}"),
    })
}

fn identifier(name: &str) -> Node {
    match (name, builtin_classes().into_iter().find(|(_, builtin)| *builtin == name)) {
        (_, Some((set, _))) => Node::Class(set),
        ("SOI", _) => Node::Start,
        ("EOI", _) => Node::End,
        _ => Node::Call(name.to_owned()),
    }
}

/// The built-in rules that a grammar may use. `ANY` is not one, since a set holds only ASCII. Write
/// `ASCII` instead.
pub fn builtin_classes() -> [(ByteSet, &'static str); 5] {
    let ascii = |test: fn(&char) -> bool| set_of(members(ByteSet::MAX).filter(test));
    [
        (ByteSet::MAX, "ASCII"),
        (ascii(char::is_ascii_alphabetic), "ASCII_ALPHA"),
        (ascii(char::is_ascii_digit), "ASCII_DIGIT"),
        (ascii(char::is_ascii_hexdigit), "ASCII_HEX_DIGIT"),
        (set_of('1'..='9'), "ASCII_NONZERO_DIGIT"),
    ]
}
