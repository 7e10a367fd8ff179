//! The warnings for a valid URN: the library's, those of the user's own namespaces, and the reader's.

use urn_peg::for_command::visible;
use urn_peg::namespace::WarningKind;
use urn_peg::{Urn, UrnRef};

use crate::input::Input;
use crate::namespaces::Match;
use crate::read::Unwritable;
use crate::write::{Level, Output};

const CUT_BY_SPACE: &str = "cut_by_space";

/// What `--allow` takes.
pub const KINDS: [&str; 7] = [
    WarningKind::ExperimentalNid.as_str(),
    WarningKind::ReservedNid.as_str(),
    WarningKind::UnregisteredNid.as_str(),
    WarningKind::NamespaceSyntax.as_str(),
    WarningKind::CheckDigit.as_str(),
    WarningKind::ReservedCharacter.as_str(),
    CUT_BY_SPACE,
];

pub struct Finding {
    pub kind: &'static str,
    /// In bytes of the URN.
    pub offset: usize,
    pub message: String,
}

impl Finding {
    pub fn labelled(&self) -> String {
        format!("{} [{}]", self.message, self.kind)
    }

    /// Shows it with as much of the URN as fits around a caret.
    #[cold]
    pub fn report(&self, output: &mut Output, input: &Input) -> Result<(), Unwritable> {
        let pointer = visible::pointing_at(&input.text(), self.offset..self.offset);
        output.report(input.place(self.offset), Level::Warning, self.labelled() + "\n" + &pointer)
    }
}

/// All the warnings. `own` is what a user's rule made of the name, which overrides what the
/// library knows of its namespace.
pub fn all(input: &Input, urn: &Urn, own: Option<&Match>) -> Vec<Finding> {
    let built_in = urn.warnings().into_iter();
    let kept = built_in.filter(|it| own.is_none() || it.kind() == WarningKind::ReservedCharacter);
    let kept = kept.map(|warning| Finding {
        kind: warning.kind().as_str(),
        offset: warning.offset(),
        message: warning.to_string(),
    });
    mismatch(own, urn.nid()).into_iter().chain(kept).chain(cut(input)).collect()
}

/// Those that are shown without `--strict`.
pub fn always_shown(input: &Input, urn: UrnRef, own: Option<&Match>) -> Vec<Finding> {
    mismatch(own, urn.nid()).into_iter().chain(cut(input)).collect()
}

fn mismatch(own: Option<&Match>, nid: &str) -> Option<Finding> {
    let Match::Mismatch { offset, message } = own? else { return None };
    let kind = WarningKind::NamespaceSyntax.as_str();
    Some(Finding {
        kind,
        offset: "urn:".len() + nid.len() + ":".len() + offset,
        message: message.clone(),
    })
}

/// The one warning that every command shows, since what it printed may not be what was meant.
#[inline]
fn cut(input: &Input) -> Option<Finding> {
    input.entry.is_cut().then(|| Finding {
        kind: CUT_BY_SPACE,
        offset: input.entry.bytes().len(),
        message:
            "a space ends this URN before its value ends; remove the space, or write it as %20"
                .into(),
    })
}

#[inline]
pub fn report_cut(output: &mut Output, input: &Input) -> Result<(), Unwritable> {
    cut(input).map_or(Ok(()), |finding| finding.report(output, input))
}
