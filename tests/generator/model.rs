//! The subset of pest that we compile, and what can be known about it ahead of time.

use std::collections::BTreeSet;

use pest_meta::ast::{Expr, RuleType};
use pest_meta::parser;

/// A set of ASCII bytes: bit `n` stands for byte `n`.
pub type ByteSet = u128;

pub fn members(set: ByteSet) -> impl Iterator<Item = char> {
    (0..128u8).filter(move |byte| set >> byte & 1 == 1).map(char::from)
}

pub fn set_of(characters: impl IntoIterator<Item = char>) -> ByteSet {
    characters.into_iter().fold(0, |set, character| set | 1 << character as u32)
}

pub enum Node {
    Start,
    End,
    Class(ByteSet),
    Literal { text: String, any_case: bool },
    Call(String),
    Not(Box<Node>),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat { item: Box<Node>, min: u32, max: Option<u32> },
}

pub struct Rule {
    pub name: String,
    pub silent: bool,
    pub body: Node,
}

pub struct Grammar {
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// Reads pest source. A later rule replaces an earlier one of the same name.
    pub fn read(source: &str) -> Result<Self, String> {
        let pairs =
            parser::parse(parser::Rule::grammar_rules, source).map_err(|e| e.to_string())?;
        let mut rules: Vec<Rule> = Vec::new();
        for rule in parser::consume_rules(pairs).map_err(|errors| errors[0].to_string())? {
            if matches!(rule.name.as_str(), "WHITESPACE" | "COMMENT") {
                return Err(format!("cannot compile the implicit rule {}", rule.name));
            }
            let (silent, body) = (rule.ty == RuleType::Silent, lower(&rule.expr)?);
            rules.retain(|earlier| earlier.name != rule.name);
            rules.push(Rule { name: rule.name, silent, body });
        }
        let grammar = Self { rules };
        for rule in &grammar.rules {
            grammar.check_calls(&rule.body, &mut BTreeSet::new())?;
        }
        Ok(grammar)
    }

    pub fn rule(&self, name: &str) -> &Rule {
        self.rules.iter().find(|rule| rule.name == name).expect("calls were checked")
    }

    fn check_calls<'a>(
        &'a self,
        node: &'a Node,
        open: &mut BTreeSet<&'a str>,
    ) -> Result<(), String> {
        match node {
            Node::Call(name) => {
                if !self.rules.iter().any(|rule| rule.name == *name) {
                    return Err(format!("cannot compile the unknown rule {name}"));
                }
                if !open.insert(name) {
                    return Err(format!("cannot compile the recursive rule {name}"));
                }
                self.check_calls(&self.rule(name).body, open)?;
                open.remove(name.as_str());
                Ok(())
            }
            Node::Not(item) | Node::Repeat { item, .. } => self.check_calls(item, open),
            Node::Sequence(items) | Node::Choice(items) => {
                items.iter().try_for_each(|item| self.check_calls(item, open))
            }
            Node::Start | Node::End | Node::Class(_) | Node::Literal { .. } => Ok(()),
        }
    }

    /// Every byte that a match can start with, and perhaps more. `None`: it may match nothing.
    pub fn first(&self, node: &Node) -> Option<ByteSet> {
        match node {
            Node::Class(set) => Some(*set),
            Node::Literal { text, any_case } => Some(cases(text.chars().next()?, *any_case)),
            Node::Call(name) => self.first(&self.rule(name).body),
            Node::Choice(items) => {
                items.iter().try_fold(0, |set, item| Some(set | self.first(item)?))
            }
            Node::Sequence(items) => self.first_of_sequence(items),
            Node::Repeat { item, min: 1.., .. } => self.first(item),
            Node::Start | Node::End | Node::Not(_) | Node::Repeat { .. } => None,
        }
    }

    fn first_of_sequence(&self, items: &[Node]) -> Option<ByteSet> {
        match items.split_first()? {
            (Node::Not(item), rest) => Some(self.first_of_sequence(rest)? & !self.sure(item)),
            (Node::Repeat { item, min: 0, .. }, rest) => {
                Some(self.first(item)? | self.first_of_sequence(rest)?)
            }
            (item, _) => self.first(item),
        }
    }

    /// Bytes on which the node surely matches just that byte and yields no pair, whatever follows.
    pub fn sure(&self, node: &Node) -> ByteSet {
        let rules_out = |node| self.first(node).unwrap_or(ByteSet::MAX);
        match node {
            Node::Class(set) => *set,
            Node::Call(name) if self.rule(name).silent => self.sure(&self.rule(name).body),
            Node::Choice(items) => {
                items.iter().rfold(0, |later, item| self.sure(item) | later & !rules_out(item))
            }
            Node::Sequence(items) => match items.as_slice() {
                [Node::Not(item) | Node::Repeat { item, min: 0, .. }, last] => {
                    self.sure(last) & !rules_out(item)
                }
                _ => 0,
            },
            _ => 0,
        }
    }

    /// The node's bytes, if all that it ever does is match one of them.
    pub fn class(&self, node: &Node) -> Option<ByteSet> {
        self.first(node).filter(|&first| first == self.sure(node))
    }
}

pub fn cases(character: char, any_case: bool) -> ByteSet {
    if any_case {
        set_of([character.to_ascii_lowercase(), character.to_ascii_uppercase()])
    } else {
        set_of([character])
    }
}

fn lower(expr: &Expr) -> Result<Node, String> {
    let repeat = |item, min, max| Ok(Node::Repeat { item: Box::new(lower(item)?), min, max });
    match expr {
        Expr::Str(text) if text.is_ascii() => Ok(literal(text, false)),
        Expr::Insens(text) if text.is_ascii() => Ok(literal(text, true)),
        Expr::Ident(name) => Ok(identifier(name)),
        Expr::NegPred(item) => Ok(Node::Not(Box::new(lower(item)?))),
        Expr::Seq(left, right) => Ok(Node::Sequence(match lower(left)? {
            Node::Sequence(items) => items.into_iter().chain([lower(right)?]).collect(),
            item => vec![item, lower(right)?],
        })),
        Expr::Choice(left, right) => Ok(Node::Choice(match lower(left)? {
            Node::Choice(items) => items.into_iter().chain([lower(right)?]).collect(),
            item => vec![item, lower(right)?],
        })),
        Expr::Opt(item) => repeat(item, 0, Some(1)),
        Expr::Rep(item) => repeat(item, 0, None),
        Expr::RepOnce(item) => repeat(item, 1, None),
        Expr::RepExact(item, count) => repeat(item, *count, Some(*count)),
        Expr::RepMinMax(item, min, max) => repeat(item, *min, Some(*max)),
        other => Err(format!("cannot compile {other:?}")),
    }
}

fn literal(text: &str, any_case: bool) -> Node {
    match text.as_bytes() {
        &[byte] => Node::Class(cases(byte.into(), any_case)),
        _ => Node::Literal { text: text.to_owned(), any_case },
    }
}

fn identifier(name: &str) -> Node {
    match (name, builtin_classes().into_iter().find(|(_, builtin)| *builtin == name)) {
        (_, Some((set, _))) => Node::Class(set),
        ("SOI", _) => Node::Start,
        ("EOI", _) => Node::End,
        _ => Node::Call(name.to_owned()),
    }
}

pub fn builtin_classes() -> [(ByteSet, &'static str); 4] {
    let ascii = |test: fn(&char) -> bool| set_of(members(ByteSet::MAX).filter(test));
    [
        (ascii(char::is_ascii_alphabetic), "ASCII_ALPHA"),
        (ascii(char::is_ascii_digit), "ASCII_DIGIT"),
        (ascii(char::is_ascii_hexdigit), "ASCII_HEX_DIGIT"),
        (set_of('1'..='9'), "ASCII_NONZERO_DIGIT"),
    ]
}
