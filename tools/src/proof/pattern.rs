//! Reads a regular expression, with the `regex` crate's own parser.

use anyhow::{Result, bail};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::model::{Grammar, Node, set_of_range};

/// Returns the pattern between its `^` and its `$`, and a grammar with no rules for it to call.
pub fn read(pattern: &str) -> Result<(Grammar, Node)> {
    let is = |hir: &Hir, anchor| *hir.kind() == HirKind::Look(anchor);
    match regex_syntax::parse(pattern)?.kind() {
        HirKind::Concat(items)
            if is(&items[0], Look::Start) && is(&items[items.len() - 1], Look::End) =>
        {
            Ok((Grammar::new(Vec::new())?, Node::Sequence(all(&items[1..items.len() - 1])?)))
        }
        _ => bail!("cannot compile a pattern that is not anchored at both ends"),
    }
}

fn all(items: &[Hir]) -> Result<Vec<Node>> {
    items.iter().map(lower).collect()
}

fn lower(hir: &Hir) -> Result<Node> {
    Ok(match hir.kind() {
        HirKind::Empty => Node::literal("", false),
        HirKind::Literal(text) if text.0.is_ascii() => {
            Node::literal(str::from_utf8(&text.0)?, false)
        }
        HirKind::Class(Class::Unicode(class)) => {
            let sets =
                class.iter().map(|range| set_of_range(range.start().into(), range.end().into()));
            Node::Class(sets.sum::<Result<_>>()?)
        }
        HirKind::Repetition(repetition) => {
            lower(&repetition.sub)?.repeat(repetition.min, repetition.max)
        }
        HirKind::Capture(group) => lower(&group.sub)?,
        HirKind::Concat(items) => Node::Sequence(all(items)?),
        HirKind::Alternation(items) => Node::Choice(all(items)?),
        _ => bail!("cannot compile {hir}"),
    })
}
