//! The command line.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use urn_peg::Spec;
use urn_peg::namespace::{Rules, WarningKind};

use crate::visible;

const AFTER_HELP: &str = "\
Examples (quote URNs in the shell: $ & ( ; are legal in them):
  urn parse 'urn:isbn:0451450523'
  urn check --spec rfc8141 -f urns.txt
  urn dedupe -f holdings.csv
  urn find metadata.xml README.md
  urn eq 'URN:example:a%2c' 'urn:EXAMPLE:a%2C?q'
  urn encode example 'North Wing'

Exit codes: 0 all valid; 1 some input was invalid; 2 the command could not do its job.";

/// Parse, check, find, compare and build Uniform Resource Names
#[derive(Parser)]
#[command(name = "urn", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// The syntax to follow: the URNBIS draft, RFC 8141 or RFC 2141 [default: $URN_SPEC, or draft06]
    #[arg(long, global = true, ignore_case = true, value_parser = one_of(Spec::ALL, Spec::as_str))]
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
    #[command(after_help = "Example: urn parse --json 'urn:example:a?b&c'")]
    Parse {
        #[command(flatten)]
        sources: Sources,
        /// Print one JSON object a line, for invalid input too
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        grammars: Grammars,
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
        /// Neither show nor fail on this kind of warning; may be repeated
        #[arg(long, value_name = "KIND", ignore_case = true, value_delimiter = ',')]
        #[arg(value_parser = one_of(WARNING_KINDS, WarningKind::as_str))]
        allow: Vec<WarningKind>,
        #[command(flatten)]
        grammars: Grammars,
    },
    /// Print each valid URN in any text, and report each invalid one
    #[command(after_help = "Example: git ls-files -z | xargs -0 urn find")]
    Find {
        /// The files to search; with none, or with -, standard input
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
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
        /// Print the pest rules for use inside another grammar, each renamed with this prefix
        #[arg(long, value_name = "PREFIX")]
        embed: Option<String>,
    },
    /// Print a script that completes this command in a shell
    #[command(after_help = "Example: source <(urn completions bash)")]
    Completions {
        /// The shell to write for
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn grammars(&self) -> &[PathBuf] {
        match self {
            Self::Parse { grammars, .. } | Self::Check { grammars, .. } => &grammars.paths,
            _ => &[],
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

#[derive(Args, Default)]
pub struct Sources {
    /// URNs, taken exactly; with none, --file or standard input is read
    #[arg(value_name = "URN", conflicts_with_all = ["files", "from", "columns", "delimiter"])]
    pub urns: Vec<OsString>,
    /// Read this file; may be repeated, and - is standard input
    #[arg(short, long = "file", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// How to read the files [default: table for .csv and .tsv, else lines]
    #[arg(long, value_enum, value_name = "FORM", ignore_case = true)]
    pub from: Option<Form>,
    /// Read this column of a table, by its header or from 1; may be repeated
    #[arg(long = "column", value_name = "NAME|N")]
    pub columns: Vec<String>,
    /// The table's delimiter: one character, or tab
    #[arg(long, value_name = "C", value_parser = delimiter)]
    pub delimiter: Option<u8>,
}

impl Sources {
    pub fn texts(files: Vec<PathBuf>) -> Self {
        Self { files, from: Some(Form::Text), ..Self::default() }
    }

    pub fn imply_table(&self) -> bool {
        !self.columns.is_empty() || self.delimiter.is_some()
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Form {
    /// One URN a line
    Lines,
    /// CSV or TSV
    Table,
    /// Any text, such as XML, JSON, code or prose
    Text,
}

#[derive(Args)]
pub struct Grammars {
    /// Your own namespaces, as a pest file whose rule nss_acme is the syntax of the NID acme; may be repeated
    #[arg(long = "grammar", value_name = "FILE")]
    pub paths: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Equivalence {
    /// Also apply the registered namespaces' own equivalence rules, in the first edition if none is named
    // A bare `--namespaces` means v1 for good: people store the keys that it prints.
    #[arg(long, value_name = "EDITION", num_args = 0..=1, require_equals = true, default_missing_value = "v1")]
    namespaces: Option<Edition>,
}

impl Equivalence {
    pub fn rules(&self) -> Option<Rules> {
        self.namespaces.map(Edition::rules)
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Edition {
    V1,
    V2,
}

impl Edition {
    pub fn rules(self) -> Rules {
        match self {
            Self::V1 => Rules::v1(),
            Self::V2 => Rules::v2(),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Pest,
    Abnf,
    Regex,
}

const WARNING_KINDS: &[WarningKind] = &[
    WarningKind::ExperimentalNid,
    WarningKind::ReservedNid,
    WarningKind::UnregisteredNid,
    WarningKind::NamespaceSyntax,
    WarningKind::CheckDigit,
    WarningKind::ReservedCharacter,
];

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name_of)).map(move |name| {
        *all.iter()
            .find(|&&value| name_of(value).eq_ignore_ascii_case(&name))
            .expect("clap has checked it")
    })
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        named if named == br"\t" || named.eq_ignore_ascii_case(b"tab") => Ok(b'\t'),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("give one ASCII character that is no double quote or line break, or \"tab\""),
    }
}

/// Reads the command line, or exits with help or a usage error.
pub fn parse() -> Arguments {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| {
        // clap quotes a wrong argument as it came, so we have it refuse a printable copy.
        let copy = env::args_os().map(|argument| visible::escape(&argument.to_string_lossy()));
        Arguments::try_parse_from(copy).err().unwrap_or(error).exit()
    });
    if let Some(sources) = arguments.command.sources()
        && sources.imply_table()
        && sources.from.is_some_and(|form| form != Form::Table)
    {
        let message = "--column and --delimiter are for tables; leave out --from";
        Arguments::command().error(ErrorKind::ArgumentConflict, message).exit();
    }
    arguments
}
