//! Not part of the API: what the `urn` command takes from the library. Any release may change it.

use crate::{Error, Found};

pub use crate::find::decisions;
pub use crate::find::scan::starts_urn;
pub use crate::namespace::warning::doubled_prefix;
pub use crate::parts::starts_with_scheme;

/// Text made safe to show on a terminal.
pub mod visible {
    pub use crate::text::visible::{escape, is_visible, pointing_at, quote};
}

/// Whether the bytes have `urn:` or `urn%3A`, without which a search finds nothing.
pub fn mentions_urn(bytes: &[u8]) -> bool {
    crate::find::scan::next_scheme(bytes, 0).is_some()
}

/// The same error, for a text that may be only the start of a name.
pub fn without_suggestion(error: Error) -> Error {
    error.without_suggestion()
}

/// Whether an opening quote, an opening angle bracket or a tag comes right before the URN.
pub fn follows_opener(found: &Found) -> bool {
    found.follows_opener
}
