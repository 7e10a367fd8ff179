//! Encoding and decoding percent escapes, and making text safe to show.

pub(crate) mod decode;
pub(crate) mod display;
pub(crate) mod encode;
pub(crate) mod escape;
pub(crate) mod visible;
