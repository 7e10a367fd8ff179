//! `urn dedupe`

use std::borrow::Cow;
use std::ops::Range;

use urn_peg::Spec;
use urn_peg::namespace::Rules;

use super::key_set::KeySet;
use crate::findings::report_cut;
use crate::input::Input;
use crate::read::Unwritable;
use crate::sources::{Job, Verdict};
use crate::write::Output;

/// On a long list each look-up waits for memory, so this many are made together.
const GROUP: usize = 64;

pub struct Dedupe {
    spec: Spec,
    rules: Option<Rules>,
    seen: KeySet<0>,
    /// The spellings and keys of the URNs that are held back.
    texts: Vec<u8>,
    held: Vec<Held>,
}

struct Held {
    hash: u32,
    key: Range<usize>,
    spelling: Range<usize>,
}

impl Dedupe {
    pub fn new(spec: Spec, rules: Option<Rules>) -> Self {
        Self { spec, rules, seen: KeySet::new(), texts: Vec::new(), held: Vec::new() }
    }

    fn hold(&mut self, bytes: &[u8]) -> Range<usize> {
        self.texts.extend_from_slice(bytes);
        self.texts.len() - bytes.len()..self.texts.len()
    }
}

impl Job for Dedupe {
    #[inline]
    fn visit(&mut self, output: &mut Output, input: Input) -> Result<Verdict, Unwritable> {
        let key = match input.read(|text| super::key(self.spec, self.rules.as_ref(), text)) {
            Ok(key) => key,
            Err(refusal) => {
                self.settle(output)?;
                return input.report(output, &refusal).map(|()| Verdict::Invalid);
            }
        };
        if input.entry.is_cut() {
            self.settle(output)?;
            report_cut(output, &input)?;
        }
        let (hash, spelling) = (self.seen.hash(key.as_bytes()), self.hold(input.entry.bytes()));
        let key = match key {
            // A borrowed key is the start of its URN.
            Cow::Borrowed(key) => spelling.start..spelling.start + key.len(),
            Cow::Owned(key) => self.hold(key.as_bytes()),
        };
        self.held.push(Held { hash, key, spelling });
        if self.held.len() == GROUP {
            self.settle(output)?;
        }
        Ok(Verdict::Valid)
    }

    fn settle(&mut self, output: &mut Output) -> Result<(), Unwritable> {
        self.seen.prefetch(self.held.iter().map(|held| held.hash));
        for Held { hash, key, spelling } in self.held.drain(..) {
            if self.seen.insert(hash, &self.texts[key], []).map_err(Unwritable)?.is_none() {
                output.line(&self.texts[spelling])?;
            }
        }
        self.texts.clear();
        Ok(())
    }
}
