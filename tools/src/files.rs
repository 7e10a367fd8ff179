//! Reads the repository's files, and checks or renews the generated ones.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The command that rewrites every generated file.
pub const RENEW: &str = "RENEW=1 cargo test -p urn-peg-tools";

/// A generated file: its path from the repository's root, and its text.
pub type Output = (String, String);

fn path(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file)
}

pub fn read(file: &str) -> Result<String> {
    fs::read_to_string(path(file)).with_context(|| format!("cannot read {file}"))
}

/// These files of `grammar/`, named without `.pest`, as one text.
pub fn pest_source(names: &[&str]) -> Result<String> {
    names.iter().map(|name| read(&format!("grammar/{name}.pest"))).collect()
}

/// The names of a folder's files, without their extensions, in order.
pub fn stems(folder: &str) -> Result<Vec<String>> {
    let mut stems = Vec::new();
    for entry in fs::read_dir(path(folder))? {
        stems.extend(entry?.path().file_stem().map(|stem| stem.to_string_lossy().into_owned()));
    }
    stems.sort();
    Ok(stems)
}

/// Fails if a committed file differs from what is generated. With `RENEW` set, rewrites it first.
pub fn check_or_renew(outputs: Vec<Output>) -> Result<()> {
    for (file, generated) in outputs {
        let is_fresh = || read(&file).is_ok_and(|committed| committed == generated);
        if env::var_os("RENEW").is_some() && !is_fresh() {
            fs::create_dir_all(path(&file).with_file_name(""))?;
            fs::write(path(&file), &generated)?;
        }
        ensure!(is_fresh(), "{file} is stale; renew it with: {RENEW}");
    }
    Ok(())
}
