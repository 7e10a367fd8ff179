//! Proves, for all strings, that two grammars agree or that one contains the other.
//!
//! With no recursive rule, a PEG is regular. Each expression, with what must follow it, becomes a
//! test that "the rest of the text matches from here" (`compile`). A test depends on one character
//! and on tests one place to the right, so reading from right to left is a finite automaton, whose
//! states can all be visited (`automaton`).

mod automaton;
mod compile;
mod pattern;

use anyhow::Result;

use crate::{abnf, files, pest};
pub use automaton::{Automaton, Minimal};
use compile::{Semantics, TestId, Tests};

/// A set of strings. It has meaning only for the prover that made it.
#[derive(Clone, Copy)]
pub struct Language(TestId);

#[derive(Default)]
pub struct Prover(Tests);

impl Prover {
    /// The texts on which a pest rule succeeds.
    pub fn pest(&mut self, source: &str, rule: &str) -> Result<Language> {
        let grammar = pest::read(source)?;
        self.0.compile(&grammar, &grammar.rule(rule).body, Semantics::Peg).map(Language)
    }

    /// The texts that the first rule derives.
    pub fn abnf(&mut self, source: &str) -> Result<Language> {
        let grammar = abnf::read(source)?;
        let start = self.0.compile(&grammar, &grammar.rules[0].body, Semantics::WholeText)?;
        Ok(Language(start))
    }

    /// The same, narrowed by the spec's prose.
    pub fn abnf_and_prose(&mut self, source: &str, spec: &str) -> Result<Language> {
        let (abnf, prose) =
            (self.abnf(source)?, self.pest(&files::pest_source(&["abnf/prose"])?, spec)?);
        Ok(Language(self.0.and(abnf.0, prose.0)))
    }

    /// The texts that a regular expression matches. It must be anchored at both ends.
    pub fn regex(&mut self, pattern: &str) -> Result<Language> {
        let (grammar, node) = pattern::read(pattern)?;
        self.0.compile(&grammar, &node, Semantics::WholeText).map(Language)
    }

    /// A shortest string that is in just one of the two.
    pub fn difference(&self, a: Language, b: Language) -> Result<Option<String>> {
        Ok(Automaton::of(&self.0, &[a.0, b.0])?.shortest(|verdicts| verdicts[0] != verdicts[1]))
    }

    /// A shortest string of `inner` that `outer` lacks.
    pub fn outside(&self, inner: Language, outer: Language) -> Result<Option<String>> {
        Ok(Automaton::of(&self.0, &[inner.0, outer.0])?
            .shortest(|verdicts| verdicts[0] && !verdicts[1]))
    }

    pub fn automaton(&self, language: Language) -> Result<Automaton> {
        Automaton::of(&self.0, &[language.0])
    }
}

/// The pest grammar of a spec, as the library exports it.
pub fn pest_of(spec: &str) -> Result<String> {
    if spec == "draft06" {
        files::pest_source(&["urn"])
    } else {
        files::pest_source(&["urn", spec])
    }
}
