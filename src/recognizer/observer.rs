//! What a caller learns from a match, besides where it ends.

use alloc::vec::Vec;

use crate::ast::{Ast, Span};
use crate::grammar::Rule;

/// Is told what the rules match. When they backtrack, it is rewound to an earlier mark, and so
/// forgets the matches of the alternative that failed.
pub(crate) trait Observer {
    type Mark;

    fn mark(&self) -> Self::Mark;
    fn rewind(&mut self, mark: Self::Mark);

    fn pair(&mut self, _rule: Rule, _start: usize, _end: usize) {}
    fn field(&mut self, _name: &'static str, _start: usize, _end: usize) {}
    fn miss(&mut self, _at: usize) {}
}

/// For a verdict alone.
impl Observer for () {
    type Mark = ();

    fn mark(&self) {}
    fn rewind(&mut self, (): ()) {}
}

/// A URN's components.
#[derive(Clone, Copy, Default)]
pub(crate) struct Components {
    pub ast: Ast,
    pub saw_escape: bool,
}

impl Observer for Components {
    type Mark = Ast;

    #[inline]
    fn mark(&self) -> Ast {
        self.ast
    }

    #[inline]
    fn rewind(&mut self, mark: Ast) {
        self.ast = mark;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pair(&mut self, rule: Rule, start: usize, end: usize) {
        self.ast.add(rule, start, end);
        self.saw_escape |= rule == Rule::pct_encoded;
    }
}

/// An NSS's fields, and the furthest place at which a rule failed.
#[derive(Default)]
pub(crate) struct Fields {
    pub found: Vec<(&'static str, Span)>,
    pub furthest_miss: usize,
}

impl Observer for Fields {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.found.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.found.truncate(mark);
    }

    fn field(&mut self, name: &'static str, start: usize, end: usize) {
        self.found.push((name, Span { start, end }));
    }

    fn miss(&mut self, at: usize) {
        self.furthest_miss = self.furthest_miss.max(at);
    }
}
