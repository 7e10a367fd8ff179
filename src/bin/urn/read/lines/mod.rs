//! Reads a list with one URN a line.

mod hints;

use anyhow::anyhow;
use memchr::{memchr2, memchr2_iter, memrchr2};

use super::entry::{Entry, content, trim_start};
use super::place::width;
use super::sink::{Sink, Stop};
use super::window::Window;
use hints::Hints;

pub fn read(window: &mut Window, longest: usize, sink: &mut impl Sink) -> Result<(), Stop> {
    let (mut line, mut after_cr, mut hints) = (0, false, Hints::default());
    // The length of the unfinished line at the start of the window.
    let mut unfinished = 0;
    while !window.has_ended() {
        window.fill(sink)?;
        let fresh = &window.bytes()[unfinished..];
        // One read is shorter than the limit, so only the unfinished line can exceed it.
        if unfinished + memchr2(b'\n', b'\r', fresh).unwrap_or(fresh.len()) > longest {
            let advice = "pass one URN a line, or read a document with --from text";
            let (line, mib) = (line + 1, longest >> 20);
            return Err(anyhow!("line {line} is over {mib} MiB long; {advice}").into());
        }
        let block = &window.bytes()
            [..memrchr2(b'\n', b'\r', fresh).map_or(0, |last| unfinished + last + 1)];
        // One check for the block is much faster than one for each line.
        let valid = str::from_utf8(block).ok();
        let mut next_start = 0;
        for end in memchr2_iter(b'\n', b'\r', block) {
            let start = next_start;
            next_start = end + 1;
            let finishes_crlf = after_cr && start == end && block[end] == b'\n';
            after_cr = block[end] == b'\r';
            if finishes_crlf {
                continue;
            }
            line += 1;
            let entry = match (valid, &block[start..end]) {
                // Nearly every line is a bare URN, with nothing to trim.
                (Some(text), [b'u' | b'U', .., b'!'..=b'~']) => {
                    Some(Entry { text: Ok(&text[start..end]), line, column: 1, found_in: None })
                }
                (_, bytes) => entry_of(bytes, line),
            };
            if let Some(entry) = entry {
                hints.see(line, &block[start..end], entry.bytes());
                sink.entry(entry)?;
            } else {
                hints.see_comment(line, &block[start..end]);
            }
        }
        let length = block.len();
        window.consume(length);
        unfinished = window.bytes().len();
    }
    Ok(hints.all().try_for_each(|(topic, hint)| sink.remark(topic, hint))?)
}

/// The line without white space, quotes or brackets. Returns `None` for a comment, a blank line, or
/// a spreadsheet's `""`.
fn entry_of(bytes: &[u8], line: u64) -> Option<Entry<'_>> {
    let urn = content(bytes);
    if urn.is_empty() || trim_start(bytes).starts_with(b"#") {
        return None;
    }
    Some(Entry::new(&bytes[urn.clone()], line, 1 + width(&bytes[..urn.start])))
}
