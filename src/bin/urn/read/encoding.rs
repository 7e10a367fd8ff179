//! Tells a list's encoding from its first bytes.

use std::io::{Cursor, Read};

use anyhow::{Context, Result, bail};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// The source as UTF-8. If it is not UTF-16 it passes unchanged, so a stray byte can be named.
pub fn as_utf8<'a>(mut source: impl Read + 'a) -> Result<Box<dyn Read + 'a>> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start).context("cannot read it")?;
    let utf16 = match start[..] {
        [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] | [1..=0x7F, 0, 0, 0] | [0, 0, 0, 1..=0x7F] => {
            bail!("it looks like UTF-32; save it as UTF-8")
        }
        [b'P', b'K', 3, 4] | [0x1F, 0x8B, ..] | [0xD0, 0xCF, 0x11, 0xE0] => {
            bail!("it is a spreadsheet or a compressed file; pass a text file with one URN a line")
        }
        // With no BOM, a list still starts with ASCII: two characters, or a comment's `#`.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0] | [b'#', 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F] | [0, b'#', ..] => Some(UTF_16BE),
        _ => None,
    };
    let whole = Cursor::new(start).chain(source);
    Ok(match utf16 {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).build(whole)),
        None => Box::new(whole),
    })
}
