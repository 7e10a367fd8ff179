//! What the generated rules are made of: a type for each pest operator.
//!
//! A release build inlines all of it, which lets the compiler drop what a caller does not read.
//! A debug build inlines nothing, since it would give every inlined variable its own stack slot.

use super::class::Class;
use super::observer::Observer;
use crate::grammar::Rule;

/// A piece of a grammar. A string is a literal, and a tuple is a sequence.
pub(crate) trait Expression: Copy {
    /// Where a match that starts at `at` ends.
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize>;

    /// The bytes of which each is a whole match, whatever follows: for `pchar`, all of its
    /// characters but `%`. A repetition can skip a run of them without trying the rule on each.
    fn sure(self) -> Option<&'static Class> {
        None
    }

    /// `self | other`
    fn or<E: Expression>(self, other: E) -> Or<Self, E> {
        Or(self, other)
    }

    /// `self?`
    fn optional(self) -> Or<Self, &'static str> {
        Or(self, "")
    }

    /// `self{min,max}`
    fn times(self, min: u32, max: u32) -> Times<Self> {
        Times { item: self, min, max }
    }

    /// `self*`
    fn zero_or_more(self) -> Many<Self> {
        Many { item: self, may_be_empty: true }
    }

    /// `self+`
    fn one_or_more(self) -> Many<Self> {
        Many { item: self, may_be_empty: false }
    }
}

/// `^"literal"`
pub(crate) fn any_case(literal: &'static str) -> impl Expression {
    AnyCase(literal)
}

/// `&item`
pub(crate) fn ahead(item: impl Expression) -> impl Expression {
    Ahead(item)
}

/// `!item`
pub(crate) fn not(item: impl Expression) -> impl Expression {
    Not(item)
}

/// `!(class{limit}) ~ rest`
pub(crate) fn fewer_than(
    limit: usize,
    class: &'static Class,
    rest: impl Expression,
) -> impl Expression {
    FewerThan { limit, class, rest }
}

/// A rule whose match goes to the AST builder, as pest's pair would.
pub(crate) fn pair(rule: Rule, body: impl Expression) -> impl Expression {
    Pair(rule, body)
}

/// An atomic rule in a namespace's grammar.
pub(crate) fn field(name: &'static str, body: impl Expression) -> impl Expression {
    Field(name, body)
}

/// Turns each `name = expression;` into a type that other rules can name. A first line of
/// `#![inline(always)]` says how a release build inlines them.
macro_rules! rules {
    (#![$inline:meta] $($name:ident = $body:expr;)*) => {$(
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Expression for $name {
            #[cfg_attr(not(debug_assertions), $inline)]
            fn step(
                self,
                text: &[u8],
                at: usize,
                seen: &mut impl $crate::recognizer::Observer,
            ) -> Option<usize> {
                $body.step(text, at, seen)
            }

            #[cfg_attr(not(debug_assertions), $inline)]
            fn sure(self) -> Option<&'static $crate::recognizer::class::Class> {
                $body.sure()
            }
        }
    )*};
    ($($rules:tt)*) => {
        rules! { #![inline] $($rules)* }
    };
}
pub(super) use rules;

/// `Some(end)` for a match. Otherwise it tells the observer that a rule failed at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn end_if(matched: bool, end: usize, at: usize, seen: &mut impl Observer) -> Option<usize> {
    if !matched {
        seen.miss(at);
    }
    matched.then_some(end)
}

/// A step that leaves no pairs behind if it fails.
#[cfg_attr(not(debug_assertions), inline(always))]
fn attempt(
    item: impl Expression,
    text: &[u8],
    at: usize,
    seen: &mut impl Observer,
) -> Option<usize> {
    let mark = seen.mark();
    let end = item.step(text, at, seen);
    if end.is_none() {
        seen.rewind(mark);
    }
    end
}

#[derive(Clone, Copy)]
pub(crate) enum Edge {
    Start,
    End,
}

pub(crate) const SOI: Edge = Edge::Start;
pub(crate) const EOI: Edge = Edge::End;

impl Expression for Edge {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        let edge = match self {
            Self::Start => 0,
            Self::End => text.len(),
        };
        end_if(at == edge, at, at, seen)
    }
}

impl Expression for &'static str {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        let end = at + self.len();
        end_if(self.is_empty() || text.get(at..end) == Some(self.as_bytes()), end, at, seen)
    }
}

#[derive(Clone, Copy)]
struct AnyCase(&'static str);

impl Expression for AnyCase {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        let end = at + self.0.len();
        let Some(next) = text.get(at..end) else { return end_if(false, end, at, seen) };
        let mut matched = true;
        for (found, wanted) in next.iter().zip(self.0.bytes()) {
            let case_bit = if wanted.is_ascii_alphabetic() { 0x20 } else { 0 };
            matched &= found | case_bit == wanted | case_bit;
        }
        end_if(matched, end, at, seen)
    }
}

impl Expression for &'static Class {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        end_if(self.holds(text, at), at + 1, at, seen)
    }

    fn sure(self) -> Option<&'static Class> {
        Some(self)
    }
}

/// `a ~ b ~ …`, for a tuple of each length.
macro_rules! sequences {
    ($last:ident) => {};
    ($first:ident $($rest:ident)+) => {
        impl<$first: Expression, $($rest: Expression),+> Expression for ($first, $($rest),+) {
            #[allow(non_snake_case)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
                let ($first, $($rest),+) = self;
                let at = $first.step(text, at, seen)?;
                $(let at = $rest.step(text, at, seen)?;)+
                Some(at)
            }
        }
        sequences!($($rest)+);
    };
}
sequences!(A B C D E F G H I J K L);

#[derive(Clone, Copy)]
pub(crate) struct Or<A, B>(A, B);

impl<A: Expression, B: Expression> Expression for Or<A, B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        match attempt(self.0, text, at, seen) {
            None => self.1.step(text, at, seen),
            end => end,
        }
    }

    fn sure(self) -> Option<&'static Class> {
        self.0.sure()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Times<E> {
    item: E,
    min: u32,
    max: u32,
}

impl<E: Expression> Expression for Times<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], mut at: usize, seen: &mut impl Observer) -> Option<usize> {
        for done in 0..self.max {
            match attempt(self.item, text, at, seen) {
                Some(end) => at = end,
                None => return (done >= self.min).then_some(at),
            }
        }
        Some(at)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Many<E> {
    item: E,
    may_be_empty: bool,
}

impl<E: Expression> Expression for Many<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], start: usize, seen: &mut impl Observer) -> Option<usize> {
        let sure = self.item.sure();
        let mut at = match sure {
            Some(class) => class.skip(text, start),
            None => start,
        };
        while let Some(end) = attempt(self.item, text, at, seen) {
            at = match sure {
                // One escape often follows another, and then there is no run to skip.
                Some(class) if class.holds(text, end) => class.skip(text, end),
                _ => end,
            };
        }
        // pest allows no repeated item to match nothing, so any progress is one match.
        (self.may_be_empty || at > start).then_some(at)
    }
}

#[derive(Clone, Copy)]
struct Ahead<E>(E);

impl<E: Expression> Expression for Ahead<E> {
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        let mark = seen.mark();
        let end = self.0.step(text, at, seen);
        seen.rewind(mark);
        end.map(|_| at)
    }
}

#[derive(Clone, Copy)]
struct Not<E>(E);

impl<E: Expression> Expression for Not<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        end_if(self.0.step(text, at, &mut ()).is_none(), at, at, seen)
    }
}

#[derive(Clone, Copy)]
struct FewerThan<E> {
    limit: usize,
    class: &'static Class,
    rest: E,
}

impl<E: Expression> Expression for FewerThan<E> {
    /// `rest` is matched first. In `example:`, it stops within the limit at a byte outside the
    /// class, which answers the lookahead without reading the NID again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        let end = self.rest.step(text, at, seen)?;
        let is_settled = end - at < self.limit && !self.class.holds(text, end);
        (is_settled || (at..at + self.limit).any(|at| !self.class.holds(text, at))).then_some(end)
    }
}

#[derive(Clone, Copy)]
struct Pair<E>(Rule, E);

impl<E: Expression> Expression for Pair<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        let end = self.1.step(text, at, seen)?;
        seen.pair(self.0, at, end);
        Some(end)
    }
}

#[derive(Clone, Copy)]
struct Field<E>(&'static str, E);

impl<E: Expression> Expression for Field<E> {
    fn step(self, text: &[u8], at: usize, seen: &mut impl Observer) -> Option<usize> {
        let mark = seen.mark();
        let end = self.1.step(text, at, seen)?;
        // An atomic rule hides the pairs inside it.
        seen.rewind(mark);
        seen.field(self.0, at, end);
        Some(end)
    }
}
