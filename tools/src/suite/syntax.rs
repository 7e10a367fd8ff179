//! What the generator knows of a spec: where its parts start, which texts are valid, and on which
//! of them a right parser may disagree.

use anyhow::Result;

use crate::files;
use crate::proof::{Automaton, Minimal, Prover, pest_of};

/// A NID that no reading disputes.
pub const FILLER_NID: &str = "example";

/// A URN up to its name, with that NID.
pub const BEFORE_NAME: &str = "urn:example:";

/// The NIDs that RFC 8141 §5.1 and §5.2 rule out, by the rules of `grammar/namespaces.pest`.
const RESERVED_NID: &str = r#"reserved_nid = _{
    ^"urn:" ~ (experimental_nid | country_nid | false_informal_nid | short_nid) ~ ":"
}"#;

pub struct Syntax {
    pub spec: &'static str,
    /// What starts each optional component, in order.
    pub delimiters: &'static [&'static str],
    automaton: Automaton,
    pub minimal: Minimal,
    reserved_nid: Automaton,
}

impl Syntax {
    pub fn of(spec: &'static str) -> Result<Self> {
        let of_pest = |source: &str, rule| {
            let mut prover = Prover::default();
            prover.pest(source, rule).and_then(|language| prover.automaton(language))
        };
        let namespaces = files::pest_source(&["urn", "rfc2141", "namespaces"])? + RESERVED_NID;
        let automaton = of_pest(&pest_of(spec)?, spec)?;
        Ok(Self {
            spec,
            delimiters: match spec {
                "draft06" => &["?", "#"],
                "rfc8141" => &["?+", "?=", "#"],
                _ => &[],
            },
            minimal: automaton.minimal()?,
            automaton,
            reserved_nid: of_pest(&namespaces, "reserved_nid")?,
        })
    }

    /// A URN up to where the name starts, and one up to where each component starts.
    pub fn part_starts(&self) -> Vec<String> {
        let components = self.delimiters.iter().map(|it| format!("{BEFORE_NAME}a{it}"));
        [BEFORE_NAME.into()].into_iter().chain(components).collect()
    }

    /// The same, and a q-component after an r-component, for which parsers often have other code.
    pub fn starts(&self) -> Vec<String> {
        let after_r = (self.spec == "rfc8141").then(|| format!("{BEFORE_NAME}a?+a?="));
        self.part_starts().into_iter().chain(after_r).collect()
    }

    pub fn is_valid(&self, text: &str) -> bool {
        self.automaton.accepts(text)
    }

    /// The offset at which an invalid text stops being the start of a URN. That may be its end.
    pub fn leftmost_fault(&self, text: &str) -> Option<usize> {
        let (mut state, dead) = (0, self.minimal.after(0, "no URN starts like this"));
        let is_fatal = |&(_, character): &(usize, char)| {
            state = self.minimal.after(state, character.encode_utf8(&mut [0; 4]));
            state == dead
        };
        let at = text.char_indices().find(is_fatal).map_or(text.len(), |(at, _)| at);
        (!self.is_valid(text)).then_some(at)
    }

    pub fn is_undisputed_urn(&self, text: &str) -> bool {
        self.is_valid(text) && self.open_reading(text).is_none()
    }

    /// The reading under which the text gets the other verdict, if the spec leaves one open. Each
    /// name is a row of the table of unclear passages in `docs/conformance.md`.
    pub fn open_reading(&self, text: &str) -> Option<&'static str> {
        let escaped = || escaped_runs(text).into_iter();
        Some(match (self.spec, self.is_valid(text)) {
            // This comes first, since it leaves the parts open as well as the verdict.
            ("rfc2141", true) if text.contains(['/', '?', '#']) => "reserved_character",
            ("rfc8141" | "rfc2141", true) if escaped().any(|run| str::from_utf8(&run).is_err()) => {
                "escape_not_utf8"
            }
            ("rfc8141", true) if self.reserved_nid.accepts(text) => "reserved_nid",
            ("rfc2141", true) if escaped().flatten().any(|byte| byte.is_ascii_alphanumeric()) => {
                "needless_escape"
            }
            ("rfc2141", false) if self.is_valid(&text.replace("%00", "%20")) => "escaped_nul",
            _ => return None,
        })
    }
}

/// The bytes of each unbroken run of escapes in a valid URN.
fn escaped_runs(urn: &str) -> Vec<Vec<u8>> {
    let (mut runs, mut run) = (Vec::new(), Vec::new());
    let mut pieces = urn.split('%').skip(1).peekable();
    while let Some(piece) = pieces.next() {
        run.push(u8::from_str_radix(&piece[..2], 16).expect("it is valid"));
        if piece.len() > 2 || pieces.peek().is_none() {
            runs.push(std::mem::take(&mut run));
        }
    }
    runs
}
