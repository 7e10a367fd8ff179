//! Steps forwards through a URN, a character at a time.

use core::mem;

use super::escapes::{self, DecodedChar};
use super::scan::starts_urn;
use super::unescaped;
use crate::nss::syntax_of;
use crate::parts::SCHEME;
use crate::text::visible::is_hidden;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    /// The rest of the searched text, from the start of the URN.
    text: &'a str,
    pub at: usize,
    /// The URN is encoded for a URL.
    pub is_encoded: bool,
    /// How many brackets the URN has opened and not closed.
    pub depth: usize,
    has_read_a_bar: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        let is_encoded = escapes::is_encoded(text.as_bytes());
        Self { text, at: 0, is_encoded, depth: 0, has_read_a_bar: false }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Steps over a run of letters, digits and `:-._`, and returns it. This is the fast path: such
    /// characters make up most of a URN, and never end one.
    #[inline]
    pub fn step_over_plain(&mut self) -> &'a str {
        static PLAIN: [bool; 256] = {
            let (mut table, mut byte) = ([false; 256], 0u8);
            while byte < 128 {
                table[byte as usize] =
                    byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'-' | b'.' | b'_');
                byte += 1;
            }
            table
        };
        let rest = self.rest();
        let length = rest.bytes().take_while(|&byte| PLAIN[usize::from(byte)]).count();
        self.at += length;
        &rest[..length]
    }

    #[inline]
    pub fn step(&mut self) -> Option<DecodedChar> {
        escapes::first_char(self.rest(), self.is_encoded)
            .inspect(|decoded| self.at += decoded.length)
    }

    pub fn is_at_urn(&self) -> bool {
        starts_urn(self.rest().as_bytes())
    }

    /// Whether the separator just read divides two URNs: `urn:ex:a,urn:ex:b`, but not
    /// `urn:ex:(a,urn:ex:b)`.
    pub fn is_at_next_in_list(&self) -> bool {
        self.depth == 0 && self.is_at_urn()
    }

    /// Whether the `'` just read stands within a word, as in `rue_d'Or`.
    pub fn is_after_apostrophe(&self) -> bool {
        self.rest().starts_with(char::is_alphanumeric) && !self.is_at_urn()
    }

    /// Whether the `[` just read follows a name and opens an expression, such as the SCIM filter in
    /// `urn:ex:phones[type eq "home"]`. An expression holds a space, and `urn:ex:a[0]` is a fault.
    pub fn is_in_expression(&self, bracket: DecodedChar) -> bool {
        // `urn:ex:a:[your id]` is a template.
        if self.depth > 0 || self.text[..self.at - bracket.length].ends_with(':') {
            return false;
        }
        // Stopping at the next `[` keeps the search linear.
        let (mut has_space, mut last) = (false, '[');
        for DecodedChar { character, .. } in escapes::chars(self.rest(), self.is_encoded) {
            match character {
                ']' => return has_space,
                // The command may split its input after a double quote, so we look no further.
                '"' => return last == ' ',
                ' ' => has_space = true,
                // The value has ended, as in `['urn:ex:a[0', 'b']`.
                '\'' | '`' | '<' | '>' if !has_space => return false,
                _ if character == '[' || ends_every_urn(character) => return false,
                _ => {}
            }
            last = character;
        }
        false
    }

    /// Whether the `|` just read, or the `%` of its escape, follows a whole `oid` or `uuid` URN, as in
    /// FHIR's token `urn:oid:2.999.1|42`. Neither name can hold a `|`, so the URN must end there.
    pub fn is_after_token_system(&mut self, bar: DecodedChar) -> bool {
        // Looking only at the first `|` keeps the search linear.
        if mem::replace(&mut self.has_read_a_bar, true) {
            return false;
        }
        let urn = unescaped(&self.text[..self.at - bar.length]);
        urn.get(SCHEME.len()..).and_then(|rest| rest.split_once(':')).is_some_and(|(nid, nss)| {
            ["oid", "uuid"].iter().any(|it| it.eq_ignore_ascii_case(nid))
                && syntax_of(nid).is_some_and(|syntax| syntax.matches(nss))
        })
    }

    /// Whether the `<` just read closes an element or breaks a line.
    pub fn is_in_markup(&self) -> bool {
        self.rest().starts_with('/') || self.rest().starts_with("br")
    }
}

/// Where the name starts, if `text` has a scheme, what may be meant as a NID, and a second colon.
pub(super) fn start_of_name(text: &str) -> Option<usize> {
    let mut cursor = Cursor::new(text);
    cursor.at = "urn".len();
    cursor.step();
    // The colon may be doubled: `urn::ex:a`.
    name_after_nid(text, cursor.at + usize::from(cursor.rest().starts_with(':')))
}

/// Where the name starts, if a NID starts at `at` and a colon follows it.
pub(super) fn name_after_nid(text: &str, at: usize) -> Option<usize> {
    let mut cursor = Cursor { at, ..Cursor::new(text) };
    // `urn:...:User` leaves its NID out.
    let mut has_nid = false;
    loop {
        // A shortcut for the letters and digits that make up most of a NID.
        let plain = cursor.rest().bytes().take_while(u8::is_ascii_alphanumeric).count();
        cursor.at += plain;
        has_nid |= plain > 0;
        match cursor.step()?.character {
            ':' => return has_nid.then_some(cursor.at),
            '-' | '.' | '_' | '+' => {}
            other if other.is_alphanumeric() => has_nid = true,
            // With a soft hyphen in its NID, `urn:example:a` still looks perfect.
            other if is_hidden(other) && !ends_every_urn(other) => {}
            _ => return None,
        }
    }
}

/// Whether this character ends a URN wherever it stands. The exceptions are a stray control character
/// and an escaped quote in a closed value.
pub(super) fn ends_every_urn(character: char) -> bool {
    character == '"' || character.is_control() || matches!(character, '\u{2028}' | '\u{2029}')
}

/// Whether this character may be in the name of a tag, a Turtle prefix or an item in code.
pub(super) fn is_in_identifier(character: char) -> bool {
    character.is_alphanumeric() || "-._".contains(character)
}
