//! One model for a grammar in pest, ABNF or a regular expression, and the analyses that the
//! generators need.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

/// A set of ASCII bytes: bit `n` stands for byte `n`.
pub type ByteSet = u128;

pub fn members(set: ByteSet) -> impl Iterator<Item = char> {
    (0..128u8).filter(move |byte| set >> byte & 1 == 1).map(char::from)
}

pub fn set_of(characters: impl IntoIterator<Item = char>) -> ByteSet {
    characters.into_iter().fold(0, |set, character| set | 1 << character as u32)
}

pub fn set_of_range(first: u32, last: u32) -> Result<ByteSet> {
    ensure!(last < 128, "cannot compile U+{last:04X}, which is not ASCII");
    Ok((first..=last).map(|member| 1 << member).sum())
}

pub enum Node {
    Start,
    End,
    Class(ByteSet),
    Literal { text: String, any_case: bool },
    Call(String),
    Ahead(Box<Node>),
    Not(Box<Node>),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat { item: Box<Node>, min: u32, max: Option<u32> },
}

impl Node {
    pub fn literal(text: &str, any_case: bool) -> Self {
        match text.as_bytes() {
            &[byte] => Self::Class(cases(byte.into(), any_case)),
            _ => Self::Literal { text: text.to_owned(), any_case },
        }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat { item: Box::new(self), min, max }
    }
}

pub struct Rule {
    pub name: String,
    pub silent: bool,
    pub atomic: bool,
    pub body: Node,
}

pub struct Grammar {
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// Refuses a call of an unknown rule, and recursion.
    pub fn new(rules: Vec<Rule>) -> Result<Self> {
        let grammar = Self { rules };
        for rule in &grammar.rules {
            grammar.check_calls(&rule.body, &mut BTreeSet::new())?;
        }
        Ok(grammar)
    }

    pub fn rule(&self, name: &str) -> &Rule {
        self.rules.iter().find(|rule| rule.name == name).expect("calls were checked")
    }

    fn check_calls<'a>(&'a self, node: &'a Node, open: &mut BTreeSet<&'a str>) -> Result<()> {
        match node {
            Node::Call(name) => {
                let is_known = self.rules.iter().any(|rule| rule.name == *name);
                ensure!(is_known, "cannot compile the unknown rule {name}");
                ensure!(open.insert(name), "cannot compile the recursive rule {name}");
                self.check_calls(&self.rule(name).body, open)?;
                open.remove(name.as_str());
                Ok(())
            }
            Node::Ahead(item) | Node::Not(item) | Node::Repeat { item, .. } => {
                self.check_calls(item, open)
            }
            Node::Sequence(items) | Node::Choice(items) => {
                items.iter().try_for_each(|item| self.check_calls(item, open))
            }
            Node::Start | Node::End | Node::Class(_) | Node::Literal { .. } => Ok(()),
        }
    }

    /// A set that has at least every byte with which a match can start. Returns `None` if the node
    /// may match the empty text.
    pub fn first_bytes(&self, node: &Node) -> Option<ByteSet> {
        match node {
            Node::Class(set) => Some(*set),
            Node::Literal { text, any_case } => Some(cases(text.chars().next()?, *any_case)),
            Node::Call(name) => self.first_bytes(&self.rule(name).body),
            Node::Choice(items) => {
                items.iter().try_fold(0, |set, item| Some(set | self.first_bytes(item)?))
            }
            Node::Sequence(items) => self.first_of_sequence(items),
            Node::Repeat { item, min: 1.., .. } => self.first_bytes(item),
            Node::Start | Node::End | Node::Ahead(_) | Node::Not(_) | Node::Repeat { .. } => None,
        }
    }

    fn first_of_sequence(&self, items: &[Node]) -> Option<ByteSet> {
        match items.split_first()? {
            (Node::Not(item), rest) => {
                Some(self.first_of_sequence(rest)? & !self.single_bytes(item))
            }
            (Node::Repeat { item, min: 0, .. }, rest) => {
                Some(self.first_bytes(item)? | self.first_of_sequence(rest)?)
            }
            (item, _) => self.first_bytes(item),
        }
    }

    /// The bytes that the node always matches on their own, whatever follows, and without yielding
    /// a pair. For `pchar`, those are all its characters except `%`.
    pub fn single_bytes(&self, node: &Node) -> ByteSet {
        let may_start = |node| self.first_bytes(node).unwrap_or(ByteSet::MAX);
        match node {
            Node::Class(set) => *set,
            Node::Call(name) if self.rule(name).silent => self.single_bytes(&self.rule(name).body),
            Node::Choice(items) => items
                .iter()
                .rfold(0, |later, item| self.single_bytes(item) | later & !may_start(item)),
            Node::Sequence(items) => match items.as_slice() {
                [Node::Not(item) | Node::Repeat { item, min: 0, .. }, last] => {
                    self.single_bytes(last) & !may_start(item)
                }
                _ => 0,
            },
            _ => 0,
        }
    }

    /// If the node always matches exactly one byte of some set, returns that set.
    pub fn class(&self, node: &Node) -> Option<ByteSet> {
        self.first_bytes(node).filter(|&first| first == self.single_bytes(node))
    }
}

/// The character, in both cases if `any_case`.
pub fn cases(character: char, any_case: bool) -> ByteSet {
    if any_case {
        set_of([character.to_ascii_lowercase(), character.to_ascii_uppercase()])
    } else {
        set_of([character])
    }
}
