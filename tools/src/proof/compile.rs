//! Compiles an expression, with what must follow it, to a test on the rest of the text.

use std::collections::HashMap;

use anyhow::{Result, bail};

use crate::model::{ByteSet, Grammar, Node, cases};

pub type TestId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Test {
    Always,
    AtEnd,
    /// The next character is in the set, and the test holds after it.
    Next(ByteSet, TestId),
    Not(TestId),
    And(TestId, TestId),
    Or(TestId, TestId),
    /// A reference to another test, which may be created later. A repetition uses it to refer to
    /// itself.
    Loop(TestId),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Semantics {
    /// A choice is ordered and a repetition is greedy. A match need not reach the end of the text.
    Peg,
    /// As in ABNF, any choice of alternatives may be used, but the match must cover the whole text.
    WholeText,
}

#[derive(Default)]
pub struct Tests {
    pub all: Vec<Test>,
    known: HashMap<Test, TestId>,
}

impl Tests {
    pub fn compile(
        &mut self,
        grammar: &Grammar,
        node: &Node,
        semantics: Semantics,
    ) -> Result<TestId> {
        let then = self.add(if semantics == Semantics::Peg { Test::Always } else { Test::AtEnd });
        let mut compiler = Compiler { tests: self, grammar, semantics, done: HashMap::new() };
        // `SOI` can be compiled only here, where the position is known to be the start.
        match node {
            Node::Start => Ok(then),
            Node::Sequence(items) if matches!(items.first(), Some(Node::Start)) => {
                compiler.sequence(&items[1..], then)
            }
            _ => compiler.test(node, then),
        }
    }

    pub fn and(&mut self, a: TestId, b: TestId) -> TestId {
        self.add(Test::And(a, b))
    }

    fn add(&mut self, test: Test) -> TestId {
        *self.known.entry(test).or_insert_with(|| {
            self.all.push(test);
            self.all.len() - 1
        })
    }
}

struct Compiler<'a> {
    tests: &'a mut Tests,
    grammar: &'a Grammar,
    semantics: Semantics,
    done: HashMap<(*const Node, TestId), TestId>,
}

impl Compiler<'_> {
    /// The test that `node` matches here, and that `then` holds where the match ends.
    fn test(&mut self, node: &Node, then: TestId) -> Result<TestId> {
        if let Some(&test) = self.done.get(&(node, then)) {
            return Ok(test);
        }
        let test = match node {
            Node::Start => bail!("cannot compile SOI but at the very start"),
            Node::End => {
                let at_end = self.tests.add(Test::AtEnd);
                self.tests.and(at_end, then)
            }
            Node::Class(set) => self.tests.add(Test::Next(*set, then)),
            Node::Literal { text, any_case } => text.chars().rfold(then, |then, character| {
                self.tests.add(Test::Next(cases(character, *any_case), then))
            }),
            Node::Call(name) => self.test(&self.grammar.rule(name).body, then)?,
            Node::Ahead(item) => {
                let matches = self.matches(item)?;
                self.tests.and(matches, then)
            }
            Node::Not(item) => self.unless(item, then)?,
            Node::Sequence(items) => self.sequence(items, then)?,
            Node::Choice(items) => {
                let (last, earlier) = items.split_last().expect("a choice has items");
                let last = self.test(last, then)?;
                earlier
                    .iter()
                    .try_rfold(last, |otherwise, item| self.either(item, then, otherwise))?
            }
            Node::Repeat { item, min, max } => {
                let more = match max {
                    Some(max) => {
                        (*min..*max).try_fold(then, |more, _| self.either(item, more, then))?
                    }
                    None => self.star(item, then)?,
                };
                (0..*min).try_fold(more, |then, _| self.test(item, then))?
            }
        };
        self.done.insert((node, then), test);
        Ok(test)
    }

    fn sequence(&mut self, items: &[Node], then: TestId) -> Result<TestId> {
        items.iter().try_rfold(then, |then, item| self.test(item, then))
    }

    fn star(&mut self, item: &Node, then: TestId) -> Result<TestId> {
        let again = self.tests.all.len();
        self.tests.all.push(Test::Loop(again));
        self.tests.all[again] = Test::Loop(self.either(item, again, then)?);
        Ok(again)
    }

    /// The test for a choice: `first` matches and `then` holds after it, or else `otherwise` holds.
    /// A PEG tries `otherwise` only if `first` does not match.
    fn either(&mut self, first: &Node, then: TestId, mut otherwise: TestId) -> Result<TestId> {
        if self.semantics == Semantics::Peg {
            otherwise = self.unless(first, otherwise)?;
        }
        let first = self.test(first, then)?;
        Ok(self.tests.add(Test::Or(first, otherwise)))
    }

    fn unless(&mut self, item: &Node, then: TestId) -> Result<TestId> {
        let matches = self.matches(item)?;
        let fails = self.tests.add(Test::Not(matches));
        Ok(self.tests.and(fails, then))
    }

    fn matches(&mut self, item: &Node) -> Result<TestId> {
        let always = self.tests.add(Test::Always);
        self.test(item, always)
    }
}
