//! How the user's shell and terminal differ on Windows, for the advice that we give.

use std::fmt::Display;

/// cmd.exe passes single quotes on to the program. Double quotes work in PowerShell too.
const QUOTE: &str = if cfg!(windows) { "\"" } else { "'" };

pub const END_OF_INPUT: &str = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };

/// An argument as the user should type it.
pub fn quoted(argument: impl Display) -> String {
    let inner_quote = if cfg!(windows) { "\"\"" } else { r"'\''" };
    format!("{QUOTE}{}{QUOTE}", argument.to_string().replace(QUOTE, inner_quote))
}

/// Examples that are written with single quotes, as the user should type them.
pub fn requoted(examples: &str) -> String {
    examples.replace('\'', QUOTE)
}
