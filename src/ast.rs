//! The AST builder: from pest's pairs to the components. It checks nothing; the grammar has.

use pest::Parser;

use crate::grammar::{Rule, UrnParser};
use crate::parts::Parts;
use crate::spec::Spec;

/// Parses `text` with pest and walks the pairs. `None` is a refusal.
pub(crate) fn build(spec: Spec, text: &str) -> Option<Ast> {
    let entry = match spec {
        Spec::Draft06 => Rule::draft06,
        Spec::Rfc8141 => Rule::rfc8141,
        Spec::Rfc2141 => Rule::rfc2141,
    };
    let mut ast = Ast::default();
    for pair in UrnParser::parse(entry, text).ok()?.flatten() {
        let span = pair.as_span();
        ast.add(pair.as_rule(), span.start(), span.end());
    }
    Some(ast)
}

/// Where each component lies in the text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ast {
    pub nid: Span,
    pub nss: Span,
    pub query: Option<Span>,
    pub r_component: Option<Span>,
    pub q_component: Option<Span>,
    pub fragment: Option<Span>,
}

impl Ast {
    /// Takes in one pair. The recognizer reports its matches here too.
    #[inline(always)]
    pub fn add(&mut self, rule: Rule, start: usize, end: usize) {
        let span = Span { start, end };
        match rule {
            Rule::NID | Rule::rfc2141_NID => self.nid = span,
            Rule::NSS | Rule::rfc8141_NSS | Rule::rfc2141_NSS => self.nss = span,
            Rule::query => self.query = Some(span),
            // To a URI, all that follows their first `?` is the query.
            Rule::rq_components if start < end => self.query = Some(Span { start: start + 1, end }),
            Rule::r_component => self.r_component = Some(span),
            Rule::q_component => self.q_component = Some(span),
            Rule::fragment => self.fragment = Some(span),
            _ => {}
        }
    }

    #[inline(always)]
    pub fn parts<'a>(&self, text: &'a str) -> Parts<'a> {
        Parts {
            nid: self.nid.of(text),
            nss: self.nss.of(text),
            query: self.query.map(|span| span.of(text)),
            r_component: self.r_component.map(|span| span.of(text)),
            q_component: self.q_component.map(|span| span.of(text)),
            fragment: self.fragment.map(|span| span.of(text)),
        }
    }
}

/// A range of bytes that can be copied.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline(always)]
    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}
