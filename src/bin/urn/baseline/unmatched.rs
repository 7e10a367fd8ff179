//! The lines that matched nothing in a run: which of them an update may remove, and the hint.
//!
//! The file may be someone's list of names that was given by mistake. Such a list has the format of
//! a baseline, so only the lines below the marker are known to be the update's.

use urn_peg::Spec;
use urn_peg::for_command::visible;

use super::content::{Listed, MARKER};
use super::{Baseline, Matched, line};
use crate::fatal::FatalError;
use crate::input::Source;
use crate::output::{Level, Output, Status, count};

/// The lines that matched nothing, in order.
#[derive(Default)]
pub(super) struct Unmatched<'a> {
    pub removable: Vec<&'a Listed>,
    /// These are above the marker, and may belong to a list of names.
    pub kept: Vec<&'a Listed>,
}

impl Unmatched<'_> {
    /// How many lines an update keeps, why, and what to do about it.
    pub fn on_kept_lines(&self) -> Option<String> {
        (!self.kept.is_empty()).then(|| {
            format!(
                "{} that matched nothing, since the file may be a list of names; \
                 if this is the baseline, put the marker \"{MARKER}\" on its first line",
                count(self.kept.len() as u64, "line", "lines")
            )
        })
    }
}

impl Baseline {
    /// Call this after a run that should have matched every line.
    pub(super) fn unmatched(&self) -> Unmatched<'_> {
        let (all, matched) = (&self.content.listed, |it: &Listed| self.matches[&it.text]);
        let is_ours = |it: &Listed| self.content.marker.is_some_and(|marker| it.line > marker);
        // Releases wrote baselines with no marker, and each of their lines was there for a fault.
        let above = || all.iter().filter(|it| !is_ours(it));
        let accepted_fault = |it: &Listed| matched(it) == Matched::Fault;
        let is_in_use = above().any(accepted_fault);
        let may_be_list =
            !is_in_use || above().any(|it| !accepted_fault(it) && starts_with_name(it));
        let unmatched = all.iter().filter(|it| matched(it) == Matched::Nothing);
        let (removable, kept) = unmatched.partition(|it| is_ours(it) || !may_be_list);
        Unmatched { removable, kept }
    }

    /// Gives one hint for all the lines that matched nothing.
    pub fn hint_at_unmatched(&self, output: &mut Output) -> Result<(), FatalError> {
        let unmatched = self.unmatched();
        let Some(first) = unmatched.kept.first().or(unmatched.removable.first()) else {
            return Ok(());
        };
        let text = visible::quote(&line::encode(&first.text));
        let (mut hint, advice) = match unmatched.kept.len() + unmatched.removable.len() {
            1 => (
                format!("1 line of the baseline matched nothing: {text}"),
                "if it is fixed, remove the line",
            ),
            all => (
                format!("{all} lines of the baseline matched nothing, and the first is {text}"),
                "if they are fixed, remove them",
            ),
        };
        let is_refused = self.foreign_line().is_some();
        if is_refused || !unmatched.removable.is_empty() {
            // An update accepts every new fault too, so it is advised only if there is none.
            let by_hand = is_refused || output.status() != Status::Valid;
            hint += &format!(
                "; {advice} {}",
                if by_hand { "by hand" } else { "with --update-baseline" }
            );
        }
        if let Some(kept) = unmatched.on_kept_lines().filter(|_| !is_refused) {
            hint += &format!("; an update would keep {kept}");
        }
        output.report(format!("{}:{}:1", Source::File(&self.path), first.line), Level::Hint, hint)
    }
}

/// Whether the line's first cell is a valid URN, as in `urn:ex:a` and `urn:ex:a,A title`.
fn starts_with_name(Listed { text, was_trimmed, .. }: &Listed) -> bool {
    // The reader takes the outer quotes off `"urn:ex:a","A title"`, and leaves the inner ones.
    let ends_cell = |byte: &u8| b",;|#=\t ".contains(byte) || *was_trimmed && b"\">".contains(byte);
    let cell = String::from_utf8_lossy(text.split(ends_cell).next().unwrap_or_default());
    Spec::ALL.iter().any(|spec| spec.is_valid(&cell))
}
