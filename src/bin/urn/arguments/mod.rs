//! The command line.

mod options;

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};
use urn_peg::Spec;
use urn_peg::for_command::visible;

use crate::shell::requoted;
use options::{COMPARING, Equivalence, Grammars, JUDGING, OUTPUT, Table};
pub use options::{Edition, Form, Judging, LeavingOut, Sources};

const AFTER_HELP: &str = "\
Examples:
  urn parse 'urn:isbn:0451450523'
  urn check --spec rfc8141 -f urns.txt
  urn dedupe -f holdings.csv
  urn find -q --hidden --no-ignore --spec rfc8141 --exclude tests .
  urn eq 'URN:example:a%2c' 'urn:EXAMPLE:a%2C?q'
  urn encode example 'North Wing'

Put URNs in quotes, since $ & ( and ; are legal in them. cmd.exe needs double quotes. In other
shells, single quotes are safer.

Exit codes: 0 if all input was valid, 1 if some was invalid, 2 if the command could not do its job.";

/// Parse, check, find, compare and build Uniform Resource Names
#[derive(Parser)]
#[command(name = "urn", version, after_help = requoted(AFTER_HELP))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// The syntax to follow: the URNBIS draft, RFC 8141 or RFC 2141 [default: $URN_SPEC, or draft06]
    #[arg(long, global = true, ignore_case = true, value_parser = spec())]
    spec: Option<Spec>,
}

impl Arguments {
    pub fn spec(&self) -> anyhow::Result<Spec> {
        match (self.spec, env::var_os("URN_SPEC").filter(|name| !name.is_empty())) {
            (None, Some(name)) => {
                let name = name.to_string_lossy();
                name.trim().parse().with_context(|| format!("URN_SPEC is \"{name}\""))
            }
            (spec, _) => Ok(spec.unwrap_or_default()),
        }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Show each URN's parts, fields, key, registry entry and warnings
    #[command(after_help = requoted("Example: urn parse --json 'urn:example:a?b&c'"))]
    Parse {
        #[command(flatten)]
        sources: Sources,
        /// Print one line of JSON for each input, valid or not
        #[arg(long, help_heading = OUTPUT)]
        json: bool,
        #[command(flatten)]
        grammars: Grammars,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Report each invalid URN, then print a count
    #[command(after_help = requoted("Example: urn check --strict 'urn:issn:1234-1232'"))]
    #[command(mut_arg("namespaces", |option| option.requires("unique")))]
    Check {
        #[command(flatten)]
        sources: Sources,
        #[command(flatten)]
        judging: Judging,
        /// Fail on a URN that is equivalent to an earlier one, and name both places
        #[arg(long, help_heading = COMPARING)]
        unique: bool,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Print each valid URN in any text, and report each invalid one
    #[command(
        after_help = "Example: urn find -q --hidden --no-ignore --spec rfc8141 --exclude tests ."
    )]
    Find {
        /// The files and directories to search; standard input is read if there are none, or for -
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        table: Table,
        #[command(flatten)]
        leaving_out: LeavingOut,
        #[command(flatten)]
        judging: Judging,
        /// Accept the faulty texts that this file lists, and count them as known
        #[arg(long, value_name = "FILE", help_heading = JUDGING)]
        baseline: Option<PathBuf>,
        /// Make or update the baseline: add the new faults and, after a run on a directory, remove the fixed ones
        #[arg(long, requires = "baseline", help_heading = JUDGING)]
        update_baseline: bool,
        /// Print each distinct text that fails the run, instead of the valid URNs
        #[arg(long, help_heading = OUTPUT)]
        failing: bool,
        /// Print each "urn:" that was not taken for a URN, as FILE:LINE:COLUMN:TEXT, instead of the valid URNs
        #[arg(long, conflicts_with = "failing", help_heading = OUTPUT)]
        skipped: bool,
        /// Print each URN as FILE:LINE:COLUMN:URN
        #[arg(short = 'n', long, help_heading = OUTPUT)]
        places: bool,
        /// Do not print the valid URNs; reports and notes are still printed
        #[arg(short, long, help_heading = OUTPUT)]
        quiet: bool,
    },
    /// Print the equivalence key of each valid URN
    #[command(after_help = requoted("Example: urn key 'URN:Example:a%2c?q'"))]
    Key {
        #[command(flatten)]
        sources: Sources,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Print the first spelling of each distinct URN, in input order
    #[command(after_help = requoted("Example: urn dedupe 'urn:example:a' 'URN:EXAMPLE:a#f'"))]
    Dedupe {
        #[command(flatten)]
        sources: Sources,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Print each URN in a readable form, with visible non-ASCII characters decoded
    #[command(after_help = requoted("Example: urn display 'urn:example:caf%C3%A9'"))]
    Display {
        #[command(flatten)]
        sources: Sources,
    },
    /// Compare two URNs: exit 0 if equivalent, 1 if not, 2 if either is invalid
    #[command(
        after_help = requoted("Example: urn eq --namespaces 'urn:isbn:951-0-18435-7' 'urn:isbn:9789510184356'")
    )]
    Eq {
        /// The first URN
        a: OsString,
        /// The second URN
        b: OsString,
        #[command(flatten)]
        equivalence: Equivalence,
    },
    /// Build a URN from a name in plain text, escaping it where needed
    #[command(after_help = requoted("Example: urn encode example 'ann@North Wing' --reserve '@'"))]
    Encode {
        /// The namespace identifier, such as isbn
        nid: String,
        /// The name as plain text; put -- first if it starts with a hyphen
        name: String,
        /// Also escape these characters, such as those that the namespace treats as special
        #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
        reserve: Option<String>,
    },
    /// Print the spec's grammar, for use in other tools
    #[command(after_help = "Example: urn grammar --spec rfc8141 --format regex")]
    Grammar {
        /// The notation to print
        #[arg(long, value_enum, ignore_case = true, default_value_t = Format::Pest)]
        format: Format,
        /// Print the pest rules for use inside another grammar, each renamed with this prefix
        #[arg(long, value_name = "PREFIX")]
        embed: Option<String>,
    },
    /// Print a script that completes this command in a shell
    #[command(after_help = "Example: source <(urn completions bash)")]
    Completions {
        /// The shell to write for
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn grammars(&self) -> &[PathBuf] {
        match self {
            Self::Parse { grammars, .. } => &grammars.paths,
            Self::Check { judging, .. } | Self::Find { judging, .. } => &judging.grammars.paths,
            _ => &[],
        }
    }

    fn bad_exclude(&self) -> Option<String> {
        match self {
            Self::Find { files, leaving_out, .. } => leaving_out.bad_exclude(files),
            _ => self.sources().and_then(|it| it.leaving_out.bad_exclude(&it.files)),
        }
    }

    fn sources(&self) -> Option<&Sources> {
        match self {
            Self::Parse { sources, .. }
            | Self::Check { sources, .. }
            | Self::Key { sources, .. }
            | Self::Dedupe { sources, .. }
            | Self::Display { sources } => Some(sources),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The pest grammar, whose entry rule has the spec's name
    Pest,
    /// The spec's own productions
    Abnf,
    /// An anchored regular expression
    Regex,
    /// A regular expression whose groups are the components
    RegexGroups,
    /// An XML Schema with a simple type named urn, for xs:include
    Xsd,
    /// A pattern attribute for an HTML input element
    Html,
}

fn spec() -> impl TypedValueParser<Value = Spec> {
    PossibleValuesParser::new(Spec::ALL.iter().map(|spec| spec.as_str()))
        .try_map(|name| name.parse::<Spec>())
}

/// Reads the command line, or exits with help or a usage error.
pub fn parse() -> Arguments {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| printable(error).exit());
    if let Some(sources) = arguments.command.sources()
        && sources.table.is_given()
        && sources.from == Some(Form::Lines)
    {
        let message =
            "--column, --delimiter and --no-quoting are for tables; leave out --from lines";
        Arguments::command().error(ErrorKind::ArgumentConflict, message).exit();
    }
    if let Some(message) = arguments.command.bad_exclude() {
        Arguments::command().error(ErrorKind::ValueValidation, message).exit();
    }
    arguments
}

/// Escapes the argument that clap quotes in an error, since a terminal would obey a control
/// character in it.
fn printable(mut error: clap::Error) -> clap::Error {
    let unprintable = error.context().filter_map(|(kind, value)| match value {
        ContextValue::String(text) => {
            Some((kind, visible::escape(text))).filter(|it| it.1 != *text)
        }
        _ => None,
    });
    for (kind, escaped) in unprintable.collect::<Vec<_>>() {
        error.insert(kind, ContextValue::String(escaped));
        // Its tip would quote the argument again.
        error.remove(ContextKind::Suggested);
    }
    error
}
