//! Opens every input, and makes sure that the command never reads its own output.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::sync::LazyLock;

use same_file::Handle;

/// Standard output and standard error, each with its name, if they are regular files.
static OUTPUTS: LazyLock<Vec<(Identity, &str)>> = LazyLock::new(|| {
    let both = [(Handle::stdout(), "standard output"), (Handle::stderr(), "standard error")];
    let identity = |handle: io::Result<Handle>| Some(inspect(handle.ok()?.as_file())?.0);
    both.into_iter().filter_map(|(handle, name)| Some((identity(handle)?, name))).collect()
});

/// A device and a file's number on it, which are the same under each of the file's names.
type Identity = (u64, u64);

pub enum Opened {
    Regular(Regular),
    /// A pipe, a terminal or a device, which is read for as long as it gives bytes.
    Stream(Box<dyn Read>),
}

/// Why an input was not opened.
#[derive(Debug)]
pub enum OpenError {
    /// The file is also the output that has this name.
    IsOutput(&'static str),
    Failed(io::Error),
}

/// A regular file, which is read only as far as its length when it was opened. Another program,
/// such as `tee`, may be adding our own reports to it.
pub struct Regular {
    file: File,
    identity: Identity,
    unread: u64,
    /// The file may be empty, or it may be one that does not know its length, as in `/proc`.
    claims_no_length: bool,
}

pub fn file(path: &Path) -> Result<Opened, OpenError> {
    let file = File::open(path)?;
    match inspect(&file) {
        Some((identity, length)) => regular(file, identity, length, 0),
        None => Ok(Opened::Stream(Box::new(file))),
    }
}

pub fn standard_input() -> Result<Opened, OpenError> {
    let mut file = Handle::stdin()?.as_file().try_clone()?;
    let Some((identity, length)) = inspect(&file) else {
        return Ok(Opened::Stream(Box::new(io::stdin().lock())));
    };
    // The shell may have read a part of it, as in `(read header; urn check) < list.txt`.
    let position = file.stream_position().unwrap_or(0);
    regular(file, identity, length, position)
}

/// The identity and the length of a regular file, or `None` for any other kind. A `Handle` has the
/// identity too, but would cost a second system call for each file.
#[cfg(unix)]
fn inspect(file: &File) -> Option<(Identity, u64)> {
    use std::os::unix::fs::MetadataExt;
    let metadata = file.metadata().ok().filter(|metadata| metadata.is_file())?;
    Some(((metadata.dev(), metadata.ino()), metadata.len()))
}

#[cfg(windows)]
fn inspect(file: &File) -> Option<(Identity, u64)> {
    // `is_file` holds for a pipe too, whose length is only what is buffered.
    winapi_util::file::typ(file).ok().filter(|kind| kind.is_disk())?;
    let about = winapi_util::file::information(file).ok()?;
    Some(((about.volume_serial_number(), about.file_index()), about.file_size()))
}

fn regular(
    file: File,
    identity: Identity,
    length: u64,
    position: u64,
) -> Result<Opened, OpenError> {
    if let Some((_, name)) = OUTPUTS.iter().find(|(output, _)| *output == identity) {
        return Err(OpenError::IsOutput(name));
    }
    let unread = length.saturating_sub(position);
    Ok(Opened::Regular(Regular { file, identity, unread, claims_no_length: length == 0 }))
}

impl Opened {
    pub fn is_same_file(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Regular(one), Self::Regular(other)) if one.identity == other.identity)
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
        let mut file = &self.file;
        if self.claims_no_length {
            let count = file.read(buffer)?;
            // A file in `/proc` still has the length 0. A file that has a length now was empty when
            // it was opened, and has grown since.
            let has_grown = count > 0 && file.metadata()?.len() > 0;
            return Ok(if has_grown { 0 } else { count });
        }
        let count = file.take(self.unread).read(buffer)?;
        self.unread -= count as u64;
        Ok(count)
    }
}

impl From<io::Error> for OpenError {
    fn from(error: io::Error) -> Self {
        Self::Failed(error)
    }
}

impl fmt::Display for OpenError {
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

impl std::error::Error for OpenError {}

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
