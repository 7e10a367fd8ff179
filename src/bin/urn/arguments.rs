//! The command line.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use urn_peg::Spec;
use urn_peg::namespace::Rules;

use crate::write::printable;

const AFTER_HELP: &str = "\
Examples (quote URNs in the shell: $ & ( ; are legal in them):
  urn parse 'urn:isbn:0451450523'
  urn check --spec rfc8141 -f urns.txt
  urn eq 'URN:example:a%2c' 'urn:EXAMPLE:a%2C?q'
  urn encode example 'North Wing'

Exit codes: 0 all valid; 1 some input was invalid; 2 the command could not do its job.";

/// Parse, check, compare and build Uniform Resource Names
#[derive(Parser)]
#[command(name = "urn", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// The syntax to follow: the URNBIS draft, RFC 8141 or RFC 2141
    #[arg(long, global = true, default_value_t, value_parser = spec_names())]
    pub spec: Spec,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show each URN's parts, key, registry entry and warnings
    #[command(after_help = "Example: urn parse --json 'urn:example:a?b&c'")]
    Parse {
        #[command(flatten)]
        sources: Sources,
        /// Print one JSON object a line, for invalid input too
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Report each invalid URN, then print a count
    #[command(after_help = "Example: urn check --strict 'urn:issn:1234-1232'")]
    Check {
        #[command(flatten)]
        sources: Sources,
        /// Show warnings, and fail on them too
        #[arg(long)]
        strict: bool,
    },
    /// Print the equivalence key of each valid URN
    #[command(after_help = "Example: urn key 'URN:Example:a%2c?q'")]
    Key {
        #[command(flatten)]
        sources: Sources,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Print the first spelling of each distinct URN, in input order
    #[command(after_help = "Example: urn dedupe 'urn:example:a' 'URN:EXAMPLE:a#f'")]
    Dedupe {
        #[command(flatten)]
        sources: Sources,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Print each URN for people, with visible non-ASCII characters decoded
    #[command(after_help = "Example: urn display 'urn:example:caf%C3%A9'")]
    Display {
        #[command(flatten)]
        sources: Sources,
    },
    /// Compare two URNs: exit 0 if equivalent, 1 if not, 2 if either is invalid
    #[command(
        after_help = "Example: urn eq --namespaces 'urn:isbn:951-0-18435-7' 'urn:isbn:9789510184356'"
    )]
    Eq {
        /// The first URN
        a: OsString,
        /// The second URN
        b: OsString,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Build a URN from a raw name
    #[command(after_help = "Example: urn encode example 'ann@North Wing' --reserve '@'")]
    Encode {
        /// The namespace identifier, such as isbn
        nid: String,
        /// The name as plain text; put -- first if it starts with a hyphen
        name: String,
        /// Also escape these characters, as special to the namespace
        #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
        reserve: Option<String>,
    },
    /// Print the spec's grammar; its entry rule has the spec's name
    #[command(after_help = "Example: urn grammar --spec rfc8141 --format regex")]
    Grammar {
        /// The notation to print
        #[arg(long, value_enum, default_value_t = Format::Pest)]
        format: Format,
    },
    /// Print a script that completes this command in a shell
    #[command(after_help = "Example: source <(urn completions bash)")]
    Completions {
        /// The shell to write for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Sources {
    /// URNs, taken exactly; with none, a list is read from --file or standard input
    #[arg(value_name = "URN", conflicts_with = "files")]
    pub urns: Vec<OsString>,
    /// Read a list with one URN a line; may be repeated, and - is standard input
    #[arg(short, long = "file", value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Equivalence {
    /// Also apply the registered namespaces' own equivalence rules
    #[arg(long)]
    pub namespaces: bool,
}

/// What `--namespaces` means, for good: people store the keys that it prints.
pub const NAMESPACE_RULES: Rules = Rules::v1();

impl Equivalence {
    pub fn rules(&self) -> Option<Rules> {
        self.namespaces.then_some(NAMESPACE_RULES)
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Pest,
    Regex,
}

fn spec_names() -> impl TypedValueParser<Value = Spec> {
    PossibleValuesParser::new(Spec::ALL.iter().map(|spec| spec.as_str()))
        .try_map(|name| name.parse())
}

/// Reads the command line, or exits with help or a usage error.
pub fn parse() -> Arguments {
    Arguments::try_parse().unwrap_or_else(|error| {
        // clap quotes a wrong argument as it came, so we have it refuse a printable copy.
        let copy = env::args_os().map(|argument| printable(&argument.to_string_lossy()));
        Arguments::try_parse_from(copy).err().unwrap_or(error).exit()
    })
}
