//! Compiles a user's pest file after the spec's grammar.

use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use pest::error::{Error, LineColLocation};
use pest_meta::ast::{Expr, Rule, RuleType};
use pest_meta::{optimizer, parser, validator};
use pest_vm::Vm;
use urn_peg::{Spec, grammar};

use super::guards::{check_size, check_tokens, guard_stack};
use crate::visible;

const PREFIX: &str = "nss_";

/// pest's own checks follow every path through the rules, which may take for ever.
const PATIENCE: Duration = Duration::from_secs(5);

/// Why a file cannot be used.
pub struct Broken {
    /// `FILE:LINE:COLUMN`
    pub place: String,
    pub message: String,
}

pub struct Compiled {
    pub name: String,
    pub vm: Vm,
    pub entries: Vec<Entry>,
}

/// One `nss_` rule.
pub struct Entry {
    /// In lower case.
    pub nid: String,
    pub rule: String,
    /// A rule of our making, which matches that one against a whole NSS.
    pub whole: String,
    pub is_silent: bool,
}

pub fn compile(path: &Path, spec: Spec) -> Result<Compiled, Broken> {
    let name = visible::escape(&path.to_string_lossy());
    let broken = |place: &str, message| Broken { place: format!("{name}{place}"), message };
    let bytes = fs::read(path).map_err(|error| broken("", format!("cannot read it: {error}")))?;
    let base = grammar::source(spec);
    let source = format!("{base}{}", own_source(&bytes));

    let (sender, receiver) = mpsc::channel();
    thread::Builder::new()
        .stack_size(64 << 20)
        .spawn(move || sender.send(read_rules(&source)))
        .map_err(|error| broken("", format!("cannot compile it: {error}")))?;
    let endless = "pest cannot check it in time, since its rules branch without end; make alternatives start differently";
    let mut rules = receiver
        .recv_timeout(PATIENCE)
        .map_err(|_| broken(":1:1", endless.into()))?
        .map_err(|error| {
            let (LineColLocation::Pos((line, column)) | LineColLocation::Span((line, column), _)) =
                error.line_col;
            let place = format!(":{}:{column}", line.saturating_sub(base.lines().count()).max(1));
            broken(
                &place,
                error.renamed_rules(parser::rename_meta_rule).variant.message().replace('\n', " "),
            )
        })?;

    let entries: Vec<Entry> = rules.iter().filter_map(entry).collect();
    if entries.is_empty() {
        return Err(broken(
            ":1:1",
            format!("no rule starts with {PREFIX}; name the syntax of the NID acme {PREFIX}acme"),
        ));
    }
    for rule in &mut rules {
        rule.expr = rule.expr.clone().map_bottom_up(guard_stack);
    }
    let call = |rule: &str| Box::new(Expr::Ident(rule.into()));
    rules.extend(entries.iter().map(|entry| Rule {
        name: entry.whole.clone(),
        ty: RuleType::Silent,
        expr: Expr::Seq(call(&entry.rule), call("EOI")),
    }));
    Ok(Compiled { name, vm: Vm::new(optimizer::optimize(rules)), entries })
}

/// The file's text with its lines where they were, but blank for `//!`, which pest takes only at
/// the very start.
fn own_source(bytes: &[u8]) -> String {
    // This follows a BOM, and a stray byte matters only outside a comment.
    let text = encoding_rs::UTF_8.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    let lines =
        text.split('\n').map(|line| if line.trim_start().starts_with("//!") { "" } else { line });
    lines.collect::<Vec<_>>().join("\n")
}

fn read_rules(source: &str) -> Result<Vec<Rule>, Error<parser::Rule>> {
    let first = |mut errors: Vec<_>| errors.swap_remove(0);
    let pairs = parser::parse(parser::Rule::grammar_rules, source)?;
    check_tokens(pairs.clone())?;
    validator::validate_pairs(pairs.clone()).map_err(first)?;
    let rules = parser::consume_rules(pairs.clone()).map_err(first)?;
    rules.iter().try_for_each(|rule| check_size(rule, pairs.clone()))?;
    Ok(rules)
}

fn entry(rule: &Rule) -> Option<Entry> {
    Some(Entry {
        nid: rule.name.strip_prefix(PREFIX)?.replace('_', "-").to_ascii_lowercase(),
        rule: rule.name.clone(),
        whole: format!("whole {}", rule.name),
        is_silent: rule.ty == RuleType::Silent,
    })
}
