//! Where the components of a URN lie. Each starts where the one before it ends, so only the ends
//! are stored.

use crate::ast::Ast;
use crate::parts::{Parts, SCHEME};
use crate::spec::Spec;

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// One byte is enough, since no spec allows a NID of over 32 characters.
    nid_end: u8,
    pub nss_end: usize,
    /// An absent component ends where the one before it does.
    r_component_end: usize,
    query_end: usize,
    pub spec: Spec,
    /// Whether a `Urn` stores its key after its text. The flag is here because it fits in this
    /// struct's padding, and would make `Urn` eight bytes larger.
    pub key_follows: bool,
}

impl Layout {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(spec: Spec, ast: &Ast) -> Self {
        let nss_end = ast.nss.end;
        Self {
            nid_end: ast.nid.end as u8,
            nss_end,
            r_component_end: ast.r_component.map_or(nss_end, |span| span.end),
            query_end: ast.query.map_or(nss_end, |span| span.end),
            spec,
            key_follows: false,
        }
    }

    #[inline]
    pub fn nid_end(&self) -> usize {
        self.nid_end.into()
    }

    #[inline]
    pub fn nid<'a>(&self, text: &'a str) -> &'a str {
        &text[SCHEME.len()..self.nid_end()]
    }

    #[inline]
    pub fn nss<'a>(&self, text: &'a str) -> &'a str {
        &text[self.nid_end() + ":".len()..self.nss_end]
    }

    #[inline]
    pub fn assigned_name<'a>(&self, text: &'a str) -> &'a str {
        &text[..self.nss_end]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn parts<'a>(&self, text: &'a str) -> Parts<'a> {
        let after = |delimiter: &str, start, end| {
            (start < end).then(|| &text[start + delimiter.len()..end])
        };
        let mut parts = Parts::new(self.nid(text), self.nss(text));
        parts.original.scheme = &text[.."urn".len()];
        parts.query = after("?", self.nss_end, self.query_end);
        parts.fragment = after("#", self.query_end, text.len());
        if self.spec == Spec::Rfc8141 {
            parts.r_component = after("?+", self.nss_end, self.r_component_end);
            parts.q_component = after("?=", self.r_component_end, self.query_end);
            parts.original.query = parts.query;
        }
        parts
    }
}
