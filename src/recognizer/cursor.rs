//! The steps that the generated rules are made of, one for each pest operator.
//!
//! A step takes a cursor by value and gives a new one, so backtracking is using the old one
//! again. Everything is inlined, which lets the compiler drop what a caller does not read.

use core::ops::RangeInclusive;

use super::class::Class;
use crate::ast::Ast;
use crate::grammar::Rule;

/// A place in the text, and what has been matched on the way there.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a [u8],
    pub at: usize,
    pub ast: Ast,
    pub saw_escape: bool,
}

/// The cursor after a match, or `None`.
pub(crate) type Step<'a> = Option<Cursor<'a>>;

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0, ast: Ast::default(), saw_escape: false }
    }

    /// `SOI`
    #[inline(always)]
    pub fn start(self) -> Step<'a> {
        (self.at == 0).then_some(self)
    }

    /// `EOI`
    #[inline(always)]
    pub fn end(self) -> Step<'a> {
        (self.at == self.text.len()).then_some(self)
    }

    /// `"literal"`
    #[inline(always)]
    pub fn literal<const N: usize>(self, literal: &[u8; N]) -> Step<'a> {
        self.take(|next| next == literal)
    }

    /// `^"literal"`
    #[inline(always)]
    pub fn literal_in_any_case<const N: usize>(self, literal: &[u8; N]) -> Step<'a> {
        self.take(|next: &[u8; N]| next.eq_ignore_ascii_case(literal))
    }

    /// `"a" | "b" | …`
    #[inline(always)]
    pub fn one_of(self, class: &Class) -> Step<'a> {
        self.take(|&[next]| class.contains(next))
    }

    /// `first | second`
    #[inline(always)]
    pub fn either(
        self,
        first: impl Fn(Self) -> Step<'a>,
        second: impl Fn(Self) -> Step<'a>,
    ) -> Step<'a> {
        match first(self) {
            None => second(self),
            matched => matched,
        }
    }

    /// `!item`
    #[inline(always)]
    pub fn not(self, item: impl Fn(Self) -> Step<'a>) -> Step<'a> {
        item(self).is_none().then_some(self)
    }

    /// `!(class{limit}) ~ rest`. Where `rest` stops early at a byte outside the class, that byte
    /// settles the lookahead, and the text is read once.
    #[inline(always)]
    pub fn fewer_than(
        self,
        limit: usize,
        class: &Class,
        rest: impl Fn(Self) -> Step<'a>,
    ) -> Step<'a> {
        let next = rest(self)?;
        let is_within_limit = |end| end - self.at < limit;
        (is_within_limit(next.at) && next.one_of(class).is_none()
            || is_within_limit(class.end_of_run(self.text, self.at)))
        .then_some(next)
    }

    /// `item?`
    #[inline(always)]
    pub fn optional(self, item: impl Fn(Self) -> Step<'a>) -> Step<'a> {
        item(self).or(Some(self))
    }

    /// `item{min,max}`
    #[inline(always)]
    pub fn repeat(
        mut self,
        times: RangeInclusive<u32>,
        item: impl Fn(Self) -> Step<'a>,
    ) -> Step<'a> {
        for done in 0..*times.end() {
            match item(self) {
                Some(next) => self = next,
                None => return times.contains(&done).then_some(self),
            }
        }
        Some(self)
    }

    /// `item*`, where `item` is known to match each byte of `sure` without being asked.
    #[inline(always)]
    pub fn zero_or_more(mut self, sure: &Class, item: impl Fn(Self) -> Step<'a>) -> Step<'a> {
        loop {
            self.at = sure.end_of_run(self.text, self.at);
            match item(self) {
                Some(next) => self = next,
                None => return Some(self),
            }
        }
    }

    /// `item+`. pest allows no repeated item to match nothing, so any progress is one match.
    #[inline(always)]
    pub fn one_or_more(self, sure: &Class, item: impl Fn(Self) -> Step<'a>) -> Step<'a> {
        self.zero_or_more(sure, item).filter(|next| next.at > self.at)
    }

    /// A rule that is not silent: its match goes to the AST builder, as pest's pair would.
    #[inline(always)]
    pub fn pair(self, rule: Rule, body: impl Fn(Self) -> Step<'a>) -> Step<'a> {
        let mut next = body(self)?;
        next.ast.add(rule, self.at, next.at);
        next.saw_escape |= rule == Rule::pct_encoded;
        Some(next)
    }

    #[inline(always)]
    fn take<const N: usize>(self, wanted: impl Fn(&[u8; N]) -> bool) -> Step<'a> {
        let next = self.text.get(self.at..)?.first_chunk()?;
        wanted(next).then_some(Self { at: self.at + N, ..self })
    }
}
