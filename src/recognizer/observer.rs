//! Observers collect what a caller needs from a match besides its end, such as the components.

use alloc::vec::Vec;

use crate::ast::{Ast, Span};
use crate::grammar::Rule;

/// Is told of each match. Before an alternative is tried, the observer gives a checkpoint. If the
/// alternative fails, the observer is rewound to that checkpoint.
pub(crate) trait Observer {
    type Checkpoint;

    fn checkpoint(&self) -> Self::Checkpoint;
    fn rewind(&mut self, checkpoint: Self::Checkpoint);

    fn pair(&mut self, _rule: Rule, _start: usize, _end: usize) {}
    fn field(&mut self, _name: &'static str, _start: usize, _end: usize) {}
    fn failed_at(&mut self, _at: usize) {}
}

/// Observes nothing, for a caller that asks only whether the text is valid.
impl Observer for () {
    type Checkpoint = ();

    fn checkpoint(&self) {}
    fn rewind(&mut self, (): ()) {}
}

/// Collects a URN's components.
#[derive(Clone, Copy, Default)]
pub(crate) struct Components {
    pub ast: Ast,
    pub saw_escape: bool,
}

impl Observer for Components {
    type Checkpoint = Ast;

    #[inline]
    fn checkpoint(&self) -> Ast {
        self.ast
    }

    #[inline]
    fn rewind(&mut self, checkpoint: Ast) {
        self.ast = checkpoint;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pair(&mut self, rule: Rule, start: usize, end: usize) {
        self.ast.add(rule, start, end);
        self.saw_escape |= rule == Rule::pct_encoded;
    }
}

/// Collects an NSS's fields, and the furthest offset at which matching failed.
#[derive(Default)]
pub(crate) struct Fields {
    pub found: Vec<(&'static str, Span)>,
    pub furthest_failure: usize,
}

impl Observer for Fields {
    type Checkpoint = usize;

    fn checkpoint(&self) -> usize {
        self.found.len()
    }

    fn rewind(&mut self, checkpoint: usize) {
        self.found.truncate(checkpoint);
    }

    fn field(&mut self, name: &'static str, start: usize, end: usize) {
        self.found.push((name, Span { start, end }));
    }

    fn failed_at(&mut self, at: usize) {
        self.furthest_failure = self.furthest_failure.max(at);
    }
}
