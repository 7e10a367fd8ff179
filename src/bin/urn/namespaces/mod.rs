//! A URN's fields and warnings, with the user's own namespaces in place of the built-in ones.

mod compile;
mod guards;

use std::num::NonZero;
use std::path::PathBuf;

use pest::error::{Error, ErrorVariant, InputLocation};
use pest::iterators::Pairs;
use urn_peg::namespace::{Warning, WarningKind};
use urn_peg::{Parts, Spec};

pub use compile::Broken;
use compile::{Compiled, Entry, compile};

/// pest's steps for one NSS: this many, and as many again for each thousand bytes.
const STEPS: usize = 1_000_000;

/// A warning, whether the library's or ours.
pub struct Finding {
    pub kind: WarningKind,
    pub offset: usize,
    pub message: String,
}

/// What a user's rule made of an NSS.
pub enum Match<'a> {
    /// Each one's name and text.
    Fields(Vec<(&'a str, &'a str)>),
    Mismatch(Finding),
    /// The rule was stopped, for this reason.
    Stopped(String),
}

pub struct OwnNamespaces(Vec<Compiled>);

impl OwnNamespaces {
    pub fn load(files: &[PathBuf], spec: Spec) -> Result<Self, Broken> {
        let mut own = Self(Vec::new());
        for path in files {
            let file = compile(path, spec)?;
            if let Some((other, entry)) =
                file.entries.iter().find_map(|entry| own.rule_for(&entry.nid))
            {
                let message = format!("{} has a rule {} too; keep one", other.name, entry.rule);
                return Err(Broken { place: file.name, message });
            }
            own.0.push(file);
        }
        Ok(own)
    }

    fn rule_for(&self, nid: &str) -> Option<(&Compiled, &Entry)> {
        let mut all =
            self.0.iter().flat_map(|file| file.entries.iter().map(move |entry| (file, entry)));
        all.find(|(_, entry)| entry.nid.eq_ignore_ascii_case(nid))
    }

    /// `None` if the user has no rule for the NID.
    pub fn run<'a>(&'a self, Parts { nid, nss, .. }: Parts<'a>) -> Option<Match<'a>> {
        let (file, entry) = self.rule_for(nid)?;
        let run = |with_detail| limited(nss, with_detail, || file.vm.parse(&entry.whole, nss));
        // The detail that tells where a match failed is slow, so only a second run gathers it.
        let outcome =
            run(false).or_else(|error| if is_limit(&error) { Err(error) } else { run(true) });
        let rule = || format!("the rule {} of {}", entry.rule, file.name);
        Some(match outcome {
            Ok(pairs) => Match::Fields(fields(pairs, entry)),
            Err(error) if is_limit(&error) => {
                Match::Stopped(format!("{} was stopped, since it {}", rule(), runaway(&error)))
            }
            Err(error) => Match::Mismatch(Finding {
                kind: WarningKind::NamespaceSyntax,
                offset: "urn::".len() + nid.len() + furthest(&error).min(nss.len() - 1),
                message: format!("the name does not match {}", rule()),
            }),
        })
    }
}

/// The library's warnings, less those that a user's rule overrides, and with that rule's own.
pub fn findings(built_in: Vec<Warning>, own: Option<Match>) -> Vec<Finding> {
    let is_own = own.is_some();
    let mismatch =
        own.and_then(|own| if let Match::Mismatch(finding) = own { Some(finding) } else { None });
    let kept = built_in
        .into_iter()
        .filter(|warning| !is_own || warning.kind() == WarningKind::ReservedCharacter);
    let kept = kept.map(|warning| Finding {
        kind: warning.kind(),
        offset: warning.offset(),
        message: warning.to_string(),
    });
    mismatch.into_iter().chain(kept).collect()
}

/// pest's settings hold for the whole process, so they are put back for our own parser.
fn limited<T>(nss: &str, with_detail: bool, parse: impl FnOnce() -> T) -> T {
    pest::set_call_limit(NonZero::new(STEPS + STEPS / 1000 * nss.len()));
    pest::set_error_detail(with_detail);
    let outcome = parse();
    pest::set_call_limit(None);
    pest::set_error_detail(false);
    outcome
}

fn is_limit(error: &Error<&str>) -> bool {
    matches!(error.variant, ErrorVariant::CustomError { .. })
}

/// Which limit a rule ran into, and what to do.
fn runaway(error: &Error<&str>) -> &'static str {
    if error.variant.message().contains("stack") {
        "nests too deeply on this name; bound its recursion"
    } else {
        "backtracks without end on this name; make its alternatives start differently"
    }
}

/// Where a match failed. pest keeps one place for rules and another for literals.
fn furthest(error: &Error<&str>) -> usize {
    let (InputLocation::Pos(tried) | InputLocation::Span((tried, _))) = error.location;
    tried.max(error.parse_attempts().map_or(0, |attempts| attempts.max_position))
}

/// Every pair inside the rule, outermost first. An escape within a `pchar` is no field.
fn fields<'a>(pairs: Pairs<'a, &'a str>, entry: &Entry) -> Vec<(&'a str, &'a str)> {
    let inside = pairs.flatten().skip(usize::from(!entry.is_silent));
    inside
        .map(|pair| (pair.as_rule(), pair.as_str()))
        .filter(|(name, _)| !["EOI", "pct_encoded"].contains(name))
        .collect()
}
