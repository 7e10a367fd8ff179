//! The AST builder: from pest's pairs to the components. It checks nothing; the grammar has.

use pest::Parser;
use pest::error::ErrorVariant;

use crate::grammar::{Rule, UrnParser};
use crate::spec::Spec;

/// Parses `text` with pest and walks the pairs.
pub(crate) fn build(spec: Spec, text: &str) -> Result<Ast, NoPairs> {
    let entry = match spec {
        Spec::Draft06 => Rule::draft06,
        Spec::Rfc8141 => Rule::rfc8141,
        Spec::Rfc2141 => Rule::rfc2141,
    };
    let pairs = UrnParser::parse(entry, text).map_err(|error| match error.variant {
        ErrorVariant::ParsingError { .. } => NoPairs::Invalid,
        ErrorVariant::CustomError { .. } => NoPairs::Limit,
    })?;
    let mut ast = Ast::default();
    for pair in pairs.flatten() {
        let span = pair.as_span();
        ast.add(pair.as_rule(), span.start(), span.end());
    }
    Ok(ast)
}

pub(crate) enum NoPairs {
    Invalid,
    /// pest stopped at its limit on stack or on calls, so the text may still be valid.
    Limit,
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
    /// Records one pair. The recognizer reports its matches here too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add(&mut self, rule: Rule, start: usize, end: usize) {
        let span = Span { start, end };
        match rule {
            Rule::NID | Rule::rfc2141_NID => self.nid = span,
            Rule::NSS | Rule::rfc8141_NSS | Rule::rfc2141_NSS => self.nss = span,
            Rule::query => self.query = Some(span),
            // In URI terms, all that follows the first `?` of these components is the query.
            Rule::rq_components if start < end => self.query = Some(Span { start: start + 1, end }),
            Rule::r_component => self.r_component = Some(span),
            Rule::q_component => self.q_component = Some(span),
            Rule::fragment => self.fragment = Some(span),
            _ => {}
        }
    }
}

/// A range of bytes. Unlike `Range`, it is `Copy`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}
