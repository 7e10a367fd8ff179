//! Compiles a user's pest file after the spec's grammar, to run as pest_derive would run it.

use std::io::Read;
use std::path::Path;

use pest::error::{Error, LineColLocation};
use pest_meta::ast::{Expr, Rule, RuleType};
use pest_meta::{optimizer, parser, validator};
use pest_vm::Vm;
use urn_peg::{Spec, grammar};

use crate::open;

const PREFIX: &str = "nss_";

// Running out of stack or of memory cannot be caught, so the file's size is limited: in bytes, and
// in terms once its repetitions are written out, as pest writes `"a"{9}` out nine times.
const MOST_BYTES: usize = 64 << 10;
const MOST_TERMS: usize = 20_000;

/// Why a file cannot be used.
pub struct Flaw {
    pub line_and_column: Option<(usize, usize)>,
    pub message: String,
}

impl From<String> for Flaw {
    fn from(message: String) -> Self {
        Self { line_and_column: None, message }
    }
}

/// One `nss_` rule.
pub struct Entry {
    /// In lower case.
    pub nid: String,
    pub rule: String,
    pub is_silent: bool,
}

impl Entry {
    /// The rule of our making that matches this one against a whole NSS. No user's rule can have
    /// a space in its name.
    pub fn whole(&self) -> String {
        format!("whole {}", self.rule)
    }

    /// That rule is atomic, so that the user's `WHITESPACE` cannot follow the name. The one within
    /// it is not, so that the user's rule starts as it does in a parser of its own.
    fn wrappers(&self) -> [Rule; 2] {
        let call = |name: &str| Expr::Ident(name.into());
        let start = format!("start {}", self.rule);
        let to_the_end = Expr::Seq(call(&start).into(), call("EOI").into());
        [
            Rule { name: self.whole(), ty: RuleType::CompoundAtomic, expr: to_the_end },
            Rule { name: start, ty: RuleType::NonAtomic, expr: call(&self.rule) },
        ]
    }
}

/// The file's text with its lines where they were, but blank for `//!`, which pest takes only at
/// the very start.
pub fn read(path: &Path) -> Result<String, Flaw> {
    let mut bytes = Vec::new();
    let file = open::file(path).map_err(|error| error.to_string())?;
    file.take(MOST_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| format!("cannot read it: {error}"))?;
    if bytes.len() > MOST_BYTES {
        return Err(format!("it is over {} KiB long; split it by NID", MOST_BYTES >> 10).into());
    }
    // This follows a BOM, and a stray byte matters only outside a comment.
    let text = encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    let lines =
        text.split('\n').map(|line| if line.trim_start().starts_with("//!") { "" } else { line });
    Ok(lines.collect::<Vec<_>>().join("\n"))
}

pub fn compile(own_source: &str, spec: Spec) -> Result<(Vm, Vec<Entry>), Flaw> {
    let base = grammar::source(spec);
    let mut rules = read_rules(&format!("{base}{own_source}")).map_err(|error| {
        let (LineColLocation::Pos((line, column)) | LineColLocation::Span((line, column), _)) =
            error.line_col;
        let line = line.saturating_sub(base.lines().count()).max(1);
        Flaw { line_and_column: Some((line, column)), message: explain(error) }
    })?;
    if rules.iter().map(|rule| terms(&rule.expr)).fold(0, usize::saturating_add) > MOST_TERMS {
        let size = format!("it has over {MOST_TERMS} terms once its repetitions are written out");
        return Err(format!("{size}; use smaller counts").into());
    }
    if let Some(rule) = rules.iter().find(|rule| is_built_in(&rule.name)) {
        return Err(format!("{} is one of pest's own rules; rename yours", rule.name).into());
    }
    let entries: Vec<Entry> = rules.iter().filter_map(entry).collect();
    if entries.is_empty() {
        let advice = format!("name the syntax of the NID acme {PREFIX}acme");
        return Err(format!("no rule starts with {PREFIX}; {advice}").into());
    }
    rules.extend(entries.iter().flat_map(Entry::wrappers));
    Ok((Vm::new(optimizer::optimize(rules)), entries))
}

fn read_rules(source: &str) -> Result<Vec<Rule>, Error<parser::Rule>> {
    let first = |mut errors: Vec<_>| errors.swap_remove(0);
    let pairs = parser::parse(parser::Rule::grammar_rules, source)?;
    validator::validate_pairs(pairs.clone()).map_err(first)?;
    parser::consume_rules(pairs).map_err(first)
}

/// pest's own words, except that it would call the `~` of a sequence `&`.
fn explain(error: Error<parser::Rule>) -> String {
    let error = error.renamed_rules(|rule| match rule {
        parser::Rule::sequence_operator => "`~` between two terms".into(),
        other => parser::rename_meta_rule(other),
    });
    error.variant.message().replace('\n', " ")
}

fn entry(rule: &Rule) -> Option<Entry> {
    let nid = rule.name.strip_prefix(PREFIX)?.replace('_', "-").to_ascii_lowercase();
    Some(Entry { nid, rule: rule.name.clone(), is_silent: rule.ty == RuleType::Silent })
}

/// pest_derive would run a user's `ASCII_DIGIT`, but pest_vm runs its own. We ask it, by giving the
/// name to a rule that matches the empty text, as none of its own do that a user may define.
fn is_built_in(name: &str) -> bool {
    let rule = Rule { name: name.into(), ty: RuleType::Normal, expr: Expr::Str(String::new()) };
    Vm::new(optimizer::optimize(vec![rule])).parse(name, "").is_err()
}

/// No fewer than there are once the repetitions are written out.
fn terms(expr: &Expr) -> usize {
    use Expr::*;
    match expr {
        Seq(left, right) | Choice(left, right) => terms(left).saturating_add(terms(right)),
        PosPred(item) | NegPred(item) | Opt(item) | Rep(item) | Push(item) => {
            terms(item).saturating_add(1)
        }
        RepOnce(item) => terms(item).saturating_mul(2),
        RepExact(item, count)
        | RepMin(item, count)
        | RepMax(item, count)
        | RepMinMax(item, _, count) => {
            terms(item).saturating_mul((*count as usize).saturating_add(1))
        }
        _ => 1,
    }
}
