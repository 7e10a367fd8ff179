//! The warnings for a valid URN. They come from the library, from the user's grammars and from the
//! search.

use urn_peg::for_command::{doubled_prefix, visible};
use urn_peg::namespace::WarningKind;
use urn_peg::{Urn, UrnRef};

use crate::fatal::FatalError;
use crate::input::Input;
use crate::namespaces::Match;
use crate::output::{Level, Output};

const CUT_BY_SPACE: &str = "cut_by_space";

/// The kinds that `--allow` accepts.
pub const KINDS: [&str; 7] = [
    WarningKind::ExperimentalNid.as_str(),
    WarningKind::ReservedNid.as_str(),
    WarningKind::UnregisteredNid.as_str(),
    WarningKind::NamespaceSyntax.as_str(),
    WarningKind::CheckDigit.as_str(),
    WarningKind::ReservedCharacter.as_str(),
    CUT_BY_SPACE,
];

pub struct Warning {
    pub kind: &'static str,
    /// Where it applies, in bytes from the start of the URN.
    pub offset: usize,
    pub message: String,
}

impl Warning {
    pub fn labelled(&self) -> String {
        format!("{} [{}]", self.message, self.kind)
    }

    /// Reports the warning, with a caret under its place in the URN.
    #[cold]
    pub fn report(&self, output: &mut Output, input: &Input) -> Result<(), FatalError> {
        let pointer = visible::pointing_at(&input.text(), self.offset..self.offset);
        output.report(input.place(self.offset), Level::Warning, self.labelled() + "\n" + &pointer)
    }
}

/// All the warnings. `own` is the result of the user's rule for this NID, if there is one. That
/// rule replaces the library's checks of the namespace.
pub fn all(input: &Input, urn: &Urn, own: Option<&Match>) -> Vec<Warning> {
    let built_in = urn.warnings().into_iter();
    let kept = built_in.filter(|it| own.is_none() || it.kind() == WarningKind::ReservedCharacter);
    let kept = kept.map(|warning| Warning {
        kind: warning.kind().as_str(),
        offset: warning.offset(),
        message: warning.to_string(),
    });
    mismatch(own, urn.nid(), urn.nss()).into_iter().chain(kept).chain(cut(input)).collect()
}

/// The warnings that are shown without `--strict`.
pub fn always_shown(input: &Input, urn: UrnRef, own: Option<&Match>) -> Vec<Warning> {
    mismatch(own, urn.nid(), urn.nss()).into_iter().chain(cut(input)).collect()
}

fn mismatch(own: Option<&Match>, nid: &str, nss: &str) -> Option<Warning> {
    let Match::Mismatch { offset, message } = own? else { return None };
    let kind = WarningKind::NamespaceSyntax.as_str();
    Some(Warning {
        kind,
        offset: "urn:".len() + nid.len() + ":".len() + offset,
        message: doubled_prefix(nid, nss).unwrap_or_else(|| message.clone()),
    })
}

/// Every command shows this warning, since the URN that it prints may be only part of a name.
#[inline]
fn cut(input: &Input) -> Option<Warning> {
    input.entry.is_cut().then(|| Warning {
        kind: CUT_BY_SPACE,
        offset: input.entry.bytes().len(),
        message:
            "a space ends this URN before its value ends; remove the space, or write it as %20"
                .into(),
    })
}

#[inline]
pub fn report_cut(output: &mut Output, input: &Input) -> Result<(), FatalError> {
    cut(input).map_or(Ok(()), |warning| warning.report(output, input))
}
