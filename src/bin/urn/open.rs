//! Opens every input, in such a way that the command cannot feed on its own output.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::sync::LazyLock;

use same_file::Handle;

/// Those of standard output and standard error that are regular files, each with its name.
static OUTPUTS: LazyLock<Vec<(Handle, &str)>> = LazyLock::new(|| {
    let both = [(Handle::stdout(), "standard output"), (Handle::stderr(), "standard error")];
    let open = both.into_iter().filter_map(|(handle, name)| Some((handle.ok()?, name)));
    open.filter(|(handle, _)| regular_length(handle.as_file()).is_some()).collect()
});

pub enum Opened {
    Regular(Regular),
    /// A pipe, a terminal or a device, which is read for as long as it gives bytes.
    Stream(Box<dyn Read>),
}

/// Why an input was not opened.
#[derive(Debug)]
pub enum Unopened {
    /// It is the file that the output with this name goes to.
    IsOutput(&'static str),
    Failed(io::Error),
}

/// A regular file, which is read only as far as its length when it was opened. Another program,
/// such as `tee`, may be adding our own reports to it.
pub struct Regular {
    handle: Handle,
    unread: u64,
    /// The file may be empty, or it may be one that does not know its length, as in `/proc`.
    claims_no_length: bool,
}

pub fn file(path: &Path) -> Result<Opened, Unopened> {
    let file = File::open(path)?;
    match regular_length(&file) {
        Some(length) => regular(Handle::from_file(file)?, length, 0),
        None => Ok(Opened::Stream(Box::new(file))),
    }
}

pub fn standard_input() -> Result<Opened, Unopened> {
    let handle = Handle::stdin()?;
    let Some(length) = regular_length(handle.as_file()) else {
        return Ok(Opened::Stream(Box::new(io::stdin().lock())));
    };
    // The shell may have read a part of it, as in `(read header; urn check) < list.txt`.
    let position = handle.as_file().stream_position().unwrap_or(0);
    regular(handle, length, position)
}

fn regular_length(file: &File) -> Option<u64> {
    // On Windows, `is_file` holds for a pipe too, whose length is only what is buffered.
    #[cfg(windows)]
    winapi_util::file::typ(file).ok().filter(|kind| kind.is_disk())?;
    file.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
}

fn regular(handle: Handle, length: u64, position: u64) -> Result<Opened, Unopened> {
    if let Some((_, name)) = OUTPUTS.iter().find(|(output, _)| *output == handle) {
        return Err(Unopened::IsOutput(name));
    }
    let unread = length.saturating_sub(position);
    Ok(Opened::Regular(Regular { handle, unread, claims_no_length: length == 0 }))
}

impl Opened {
    pub fn is_same_file(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Regular(one), Self::Regular(other)) if one.handle == other.handle)
    }
}

impl Read for Opened {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Regular(file) => file.read(buffer),
            Self::Stream(stream) => stream.read(buffer),
        }
    }
}

impl Read for Regular {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.handle.as_file();
        if self.claims_no_length {
            let count = file.read(buffer)?;
            // A file in `/proc` keeps its length of 0. One that has a length now was empty.
            let has_grown = count > 0 && file.metadata()?.len() > 0;
            return Ok(if has_grown { 0 } else { count });
        }
        let count = file.take(self.unread).read(buffer)?;
        self.unread -= count as u64;
        Ok(count)
    }
}

impl From<io::Error> for Unopened {
    fn from(error: io::Error) -> Self {
        Self::Failed(error)
    }
}

impl fmt::Display for Unopened {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::IsOutput(name) => write!(
                f,
                "this input file is also {name}, so it was not read; send the output to another file"
            ),
            Self::Failed(error) => write!(f, "cannot open it: {error}"),
        }
    }
}

impl std::error::Error for Unopened {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_was_empty_when_it_was_opened_stays_so() {
        let log = tempfile::NamedTempFile::new().unwrap();
        let mut opened = file(log.path()).unwrap();
        io::Write::write_all(&mut log.as_file(), b"urn:ex:a\n").unwrap();
        assert_eq!(io::read_to_string(&mut opened).unwrap(), "");
    }

    #[test]
    fn only_a_disk_file_is_regular() {
        let on_disk = tempfile::NamedTempFile::new().unwrap();
        let device = if cfg!(windows) { "NUL" } else { "/dev/null" };
        assert!(matches!(file(on_disk.path()), Ok(Opened::Regular(_))));
        assert!(matches!(file(device.as_ref()), Ok(Opened::Stream(_))));
    }
}
