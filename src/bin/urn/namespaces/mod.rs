//! The user's own namespaces, from `--grammar`.

mod compile;
mod worker;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pest::error::{Error, ErrorVariant, InputLocation};
use pest_vm::Vm;
use urn_peg::Spec;
use urn_peg::for_command::visible;

use compile::{Entry, GrammarError};
use worker::Worker;

/// The result of running a user's rule on an NSS.
pub enum Match {
    /// The rule matched. These are the name and the text of each field.
    Fields(Vec<(String, String)>),
    /// The rule failed at this offset in the NSS.
    Mismatch { offset: usize, message: String },
    /// pest failed or timed out, for this reason.
    Stopped(String),
}

/// A [`GrammarError`] with the name of its file.
pub struct LoadError {
    /// `FILE`, or `FILE:LINE:COLUMN`.
    pub place: String,
    pub message: String,
}

#[derive(Default)]
pub struct OwnNamespaces {
    /// By NID, in lower case.
    syntaxes: BTreeMap<String, Arc<Syntax>>,
    /// The NIDs that have a rule, but that no URN has had so far.
    unused: BTreeSet<String>,
    worker: Option<Worker>,
}

struct Syntax {
    file: String,
    entry: Entry,
    vm: Arc<Vm>,
}

impl OwnNamespaces {
    pub fn load(files: &[PathBuf], spec: Spec) -> Result<Self, LoadError> {
        let mut own = Self::default();
        for path in files {
            let name = visible::escape(&path.to_string_lossy());
            own.add(path, &name, spec).map_err(|GrammarError { line_and_column, message }| {
                let within = line_and_column.map(|(line, column)| format!(":{line}:{column}"));
                LoadError { place: name.clone() + &within.unwrap_or_default(), message }
            })?;
        }
        own.unused = own.syntaxes.keys().cloned().collect();
        Ok(own)
    }

    fn add(&mut self, path: &Path, name: &str, spec: Spec) -> Result<(), GrammarError> {
        let source = compile::read(path)?;
        let worker = match &mut self.worker {
            Some(worker) => worker,
            none => {
                none.insert(Worker::start().map_err(|error| format!("cannot start pest: {error}"))?)
            }
        };
        let (vm, entries) = worker.run(move || compile::compile(&source, spec))??;
        let vm = Arc::new(vm);
        for entry in entries {
            if let Some(other) = self.syntaxes.get(&entry.nid) {
                let both = format!("{} and {}", entry.rule, other.describe());
                return Err(format!("{both} are for the same NID; keep one").into());
            }
            let syntax = Syntax { file: name.into(), entry, vm: vm.clone() };
            self.syntaxes.insert(syntax.entry.nid.clone(), Arc::new(syntax));
        }
        Ok(())
    }

    /// `None` if the user has no rule for the NID.
    pub fn run(&mut self, nid: &str, nss: &str) -> Option<Match> {
        let worker = self.worker.as_mut()?;
        let syntax = self.syntaxes.get(&nid.to_ascii_lowercase())?;
        self.unused.remove(&syntax.entry.nid);
        let (shared, nss) = (syntax.clone(), nss.to_owned());
        Some(worker.run(move || shared.run(&nss)).unwrap_or_else(|why| syntax.stopped(&why)))
    }

    /// A file's name and a hint, for each rule that has checked nothing. `nss_nasa_pds` may have
    /// been meant for `urn:nasa:pds:`.
    pub fn hints(&self) -> impl Iterator<Item = (&str, String)> {
        self.unused.iter().map(|nid| {
            let Syntax { file, entry: Entry { rule, .. }, .. } = &*self.syntaxes[nid];
            let cause = format!("the rule {rule} checked nothing, since no URN had the NID {nid}");
            (&**file, cause + "; a rule is named for the NID alone, with '_' for '-'")
        })
    }
}

impl Syntax {
    fn run(&self, nss: &str) -> Match {
        let whole = self.entry.whole_name_rule();
        // Tracking where a match fails is slow, so it is done only in a second run.
        let outcome = match self.vm.parse(&whole, nss) {
            Err(Error { variant: ErrorVariant::ParsingError { .. }, .. }) => {
                let _detail = ErrorDetail::on();
                self.vm.parse(&whole, nss)
            }
            outcome => outcome,
        };
        match outcome {
            Ok(pairs) => {
                // Skip the pairs of our two wrapper rules, and that of the user's rule unless it is
                // silent. The pair for an escape inside a `pchar` is not a field.
                let inner = pairs.flatten().skip(if self.entry.is_silent { 2 } else { 3 });
                let fields = inner.filter(|pair| !["EOI", "pct_encoded"].contains(&pair.as_rule()));
                Match::Fields(fields.map(|it| (it.as_rule().into(), it.as_str().into())).collect())
            }
            Err(Error { variant: ErrorVariant::CustomError { message }, .. }) => {
                self.stopped(&format!("pest failed: {message}"))
            }
            Err(error) => Match::Mismatch {
                offset: furthest(&error).min(nss.len() - 1),
                message: format!("the name does not match {}", self.describe()),
            },
        }
    }

    fn describe(&self) -> String {
        format!("the rule {} of {}", self.entry.rule, self.file)
    }

    fn stopped(&self, why: &str) -> Match {
        Match::Stopped(format!("{} gave no verdict on this name, since {why}", self.describe()))
    }
}

/// Turns pest's detailed errors on until it is dropped. The setting is global, and would slow our
/// own parser.
struct ErrorDetail;

impl ErrorDetail {
    fn on() -> Self {
        pest::set_error_detail(true);
        Self
    }
}

impl Drop for ErrorDetail {
    fn drop(&mut self) {
        pest::set_error_detail(false);
    }
}

/// Where a match failed. pest keeps one place for rules and another for literals.
fn furthest(error: &Error<&str>) -> usize {
    let (InputLocation::Pos(tried) | InputLocation::Span((tried, _))) = error.location;
    tried.max(error.parse_attempts().map_or(0, |attempts| attempts.max_position))
}
