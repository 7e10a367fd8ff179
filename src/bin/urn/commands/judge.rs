//! The verdict on one input, which `check` and `find` share.

use urn_peg::{Spec, UrnRef};

use crate::arguments::Judging;
use crate::findings::{self, Finding};
use crate::input::Input;
use crate::namespaces::{Match, OwnNamespaces};
use crate::read::Unwritable;
use crate::write::{Output, Status};

pub struct Judge<'a> {
    spec: Spec,
    options: &'a Judging,
    own: &'a mut OwnNamespaces,
    pub valid: u64,
    pub invalid: u64,
    pub with_warnings: u64,
    /// pest gave no verdict on some name under a user's rule.
    pub was_stopped: bool,
}

impl<'a> Judge<'a> {
    pub fn new(spec: Spec, options: &'a Judging, own: &'a mut OwnNamespaces) -> Self {
        Self { spec, options, own, valid: 0, invalid: 0, with_warnings: 0, was_stopped: false }
    }

    pub fn is_strict(&self) -> bool {
        self.options.strict
    }

    /// Reports what is wrong with the input, and gives its text if it is valid.
    #[inline]
    pub fn judge<'i>(
        &mut self,
        output: &mut Output,
        input: &Input<'i>,
    ) -> Result<Option<&'i str>, Unwritable> {
        // Most input is valid, and needs no more than that verdict.
        if let Ok(text) = input.entry.text
            && !(self.options.strict || input.entry.is_cut)
            && self.spec.is_valid(text)
        {
            self.valid += 1;
            return Ok(Some(text));
        }
        self.judge_in_full(output, input)
    }

    fn judge_in_full<'i>(
        &mut self,
        output: &mut Output,
        input: &Input<'i>,
    ) -> Result<Option<&'i str>, Unwritable> {
        let Some(urn) = input.recognize(output, self.spec)? else {
            self.invalid += 1;
            return Ok(None);
        };
        self.valid += 1;
        if self.options.strict {
            self.judge_strictly(output, input, urn)?;
        } else if let Some(cut) = findings::cut(input).filter(|cut| !self.is_allowed(cut)) {
            cut.report(output, input)?;
        }
        Ok(Some(urn.as_str()))
    }

    fn judge_strictly(
        &mut self,
        output: &mut Output,
        input: &Input,
        urn: UrnRef,
    ) -> Result<(), Unwritable> {
        let matched = self.own.run(urn.nid(), urn.nss());
        if let Some(Match::Stopped(reason)) = &matched {
            self.was_stopped = true;
            output.failure_at(input.place(0), reason)?;
        }
        let mut warnings = findings::all(input, &urn.to_urn(), matched.as_ref());
        warnings.retain(|warning| !self.is_allowed(warning));
        if !warnings.is_empty() {
            self.with_warnings += 1;
            output.raise(Status::Invalid);
        }
        warnings.iter().try_for_each(|warning| warning.report(output, input))
    }

    fn is_allowed(&self, finding: &Finding) -> bool {
        self.options.allow.iter().any(|kind| kind.eq_ignore_ascii_case(finding.kind))
    }
}
