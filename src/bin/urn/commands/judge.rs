//! Checks one input and reports its faults and warnings, for `check` and `find`.

use std::mem;

use urn_peg::{Spec, UrnRef};

use super::explained::Explained;
use crate::arguments::Judging;
use crate::fatal::FatalError;
use crate::input::{Input, Invalid};
use crate::namespaces::{Match, OwnNamespaces};
use crate::output::{Level, Output, Status};
use crate::sources::Verdict;
use crate::warnings::{self, Warning};

pub struct Judge<'a> {
    spec: Spec,
    options: &'a Judging,
    own: &'a OwnNamespaces,
    /// Every valid URN must be checked for warnings, because of `--strict` or `--grammar`.
    needs_warnings: bool,
    has_hinted: bool,
    shortens_repeats: bool,
    /// The two are kept apart, so that many warnings cannot crowd the errors out.
    pub explained_errors: Explained,
    explained_warnings: Explained,
    /// pest failed or reached a limit on some name, while it ran a user's rule.
    pub was_stopped: bool,
}

impl<'a> Judge<'a> {
    pub fn new(spec: Spec, options: &'a Judging, own: &'a OwnNamespaces) -> Self {
        let needs_warnings = options.strict || !options.grammars.paths.is_empty();
        Self {
            spec,
            options,
            own,
            needs_warnings,
            has_hinted: false,
            shortens_repeats: false,
            explained_errors: Explained::default(),
            explained_warnings: Explained::default(),
            was_stopped: false,
        }
    }

    /// Makes it explain each fault once, and give each repeat one line.
    pub fn shortening_repeats(self) -> Self {
        Self { shortens_repeats: true, ..self }
    }

    pub fn is_strict(&self) -> bool {
        self.options.strict
    }

    /// Reports what is wrong with the input, and returns the verdict.
    #[inline]
    pub fn judge(&mut self, output: &mut Output, input: &Input) -> Result<Verdict, FatalError> {
        // Most input is valid, and needs no further check.
        if let Ok(text) = input.entry.text
            && !(self.needs_warnings || input.entry.is_cut())
            && self.spec.is_valid(text)
        {
            return Ok(Verdict::Valid);
        }
        self.judge_in_full(output, input)
    }

    fn judge_in_full(&mut self, output: &mut Output, input: &Input) -> Result<Verdict, FatalError> {
        let urn = match input.read(|text| self.spec.try_recognize(text)) {
            Ok(urn) => urn,
            Err(why) => return self.report_error(output, input, &why).map(|()| Verdict::Invalid),
        };
        let matched = self.run_own_rule(output, input, urn)?;
        let (verdict, warnings) = self.verdict_and_warnings(input, urn, matched.as_ref());
        if verdict == Verdict::FailedByWarning {
            output.raise(Status::Invalid);
        }
        warnings.iter().try_for_each(|warning| self.report_warning(output, input, warning))?;
        let only_warned = verdict == Verdict::Valid && !warnings.is_empty() && matched.is_some();
        if only_warned && !mem::replace(&mut self.has_hinted, true) {
            output.report("urn", Level::Hint, "to fail on a warning, pass --strict")?;
        }
        Ok(verdict)
    }

    /// The verdict on a text that the baseline lists, whose faults are not reported. A failure to
    /// check it is still reported, since no baseline can accept that.
    pub fn judge_known(
        &mut self,
        output: &mut Output,
        input: &Input,
    ) -> Result<Verdict, FatalError> {
        let urn = input.entry.text.ok().and_then(|text| self.spec.recognize(text));
        let Some(urn) = urn else { return Ok(Verdict::Invalid) };
        let matched = self.run_own_rule(output, input, urn)?;
        Ok(self.verdict_and_warnings(input, urn, matched.as_ref()).0)
    }

    /// Runs the user's rule for the URN's NID, if there is one. If pest gives no verdict, that is
    /// reported, and the command fails.
    fn run_own_rule<'m>(
        &mut self,
        output: &mut Output,
        input: &Input,
        urn: UrnRef<'m>,
    ) -> Result<Option<Match<'m>>, FatalError>
    where
        'a: 'm,
    {
        let matched = self.own.run(urn.nid(), urn.nss());
        if let Some(Match::Stopped(reason)) = &matched {
            self.was_stopped = true;
            output.failure_at(input.place(0), reason)?;
        }
        Ok(matched)
    }

    fn report_error(
        &mut self,
        output: &mut Output,
        input: &Input,
        invalid: &Invalid,
    ) -> Result<(), FatalError> {
        let place = input.place(invalid.offset());
        if self.shortens_repeats
            && let Some(message) = self.explained_errors.repeat(input, "error", &place)
        {
            return output.report(place, Level::Error, message);
        }
        input.report(output, invalid)
    }

    fn report_warning(
        &mut self,
        output: &mut Output,
        input: &Input,
        warning: &Warning,
    ) -> Result<(), FatalError> {
        let place = input.place(warning.offset);
        if self.shortens_repeats
            && let Some(message) = self.explained_warnings.repeat(input, warning.kind, &place)
        {
            return output.report(
                place,
                Level::Warning,
                Warning { message, ..*warning }.labelled(),
            );
        }
        warning.report(output, input)
    }

    /// The warnings that the options ask for, and whether they fail this valid URN.
    fn verdict_and_warnings(
        &self,
        input: &Input,
        urn: UrnRef,
        matched: Option<&Match>,
    ) -> (Verdict, Vec<Warning>) {
        let mut warnings = match self.options.strict {
            true => warnings::all(input, &urn.to_urn(), matched),
            false => warnings::always_shown(input, urn, matched),
        };
        warnings.retain(|warning| !self.is_allowed(warning));
        let fails = self.options.strict && !warnings.is_empty();
        (if fails { Verdict::FailedByWarning } else { Verdict::Valid }, warnings)
    }

    fn is_allowed(&self, warning: &Warning) -> bool {
        self.options.allow.iter().any(|kind| kind.eq_ignore_ascii_case(warning.kind))
    }
}
