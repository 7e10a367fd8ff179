//! Percent escapes in each direction, and text made safe to show.

pub(crate) mod decode;
pub(crate) mod display;
pub(crate) mod encode;
pub(crate) mod escape;
pub(crate) mod visible;
