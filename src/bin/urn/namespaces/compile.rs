//! Compiles a user's pest file together with the spec's grammar, so that it runs as it would under
//! pest_derive.

use std::io::Read;
use std::path::Path;

use pest::Span;
use pest::error::{Error, ErrorVariant, LineColLocation};
use pest::iterators::Pairs;
use pest_meta::ast::{Expr, Rule, RuleType};
use pest_meta::{optimizer, parser, validator};
use pest_vm::Vm;
use urn_peg::{Spec, grammar};

use crate::open;

const PREFIX: &str = "nss_";

// Running out of stack or memory cannot be caught, so a file's size is limited. Terms are counted
// after repetitions are expanded, since pest expands `"a"{9}` to nine terms.
const MOST_BYTES: usize = 64 << 10;
const MOST_TERMS: usize = 20_000;

/// Why a file cannot be used.
pub struct GrammarError {
    pub line_and_column: Option<(usize, usize)>,
    pub message: String,
}

impl From<String> for GrammarError {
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
    /// The name of a rule that we add, which matches this rule against a whole NSS. It has a space,
    /// which keeps it from clashing with a user's rule.
    pub whole_name_rule: String,
}

impl Entry {
    /// The two rules that we add. The outer one is atomic, so the user's `WHITESPACE` cannot follow
    /// the name. The inner one is not, so the user's rule behaves as it would in a parser of its
    /// own.
    fn wrappers(&self) -> [Rule; 2] {
        let call = |name: &str| Expr::Ident(name.into());
        let start = format!("start {}", self.rule);
        let to_the_end = Expr::Seq(call(&start).into(), call("EOI").into());
        [
            Rule {
                name: self.whole_name_rule.clone(),
                ty: RuleType::CompoundAtomic,
                expr: to_the_end,
            },
            Rule { name: start, ty: RuleType::NonAtomic, expr: call(&self.rule) },
        ]
    }
}

/// The file's text, with each `//!` line blanked, since pest allows those only at the very start.
/// Line numbers stay the same.
pub fn read(path: &Path) -> Result<String, GrammarError> {
    let mut bytes = Vec::new();
    let file = open::file(path).map_err(|error| error.to_string())?;
    file.take(MOST_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| format!("cannot read it: {error}"))?;
    if bytes.len() > MOST_BYTES {
        return Err(format!("it is over {} KiB long; split it by NID", MOST_BYTES >> 10).into());
    }
    // A BOM chooses the encoding. A byte that is not UTF-8 does no harm inside a comment.
    let text = encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    let lines =
        text.split('\n').map(|line| if line.trim_start().starts_with("//!") { "" } else { line });
    Ok(lines.collect::<Vec<_>>().join("\n"))
}

pub fn compile(own_source: &str, spec: Spec) -> Result<(Vm, Vec<Entry>), GrammarError> {
    let base = grammar::source(spec);
    let mut rules = read_rules(base, own_source).map_err(|error| {
        let (LineColLocation::Pos((line, column)) | LineColLocation::Span((line, column), _)) =
            error.line_col;
        let line = line.saturating_sub(base.lines().count()).max(1);
        GrammarError { line_and_column: Some((line, column)), message: explain(error) }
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

fn read_rules(base: &str, own_source: &str) -> Result<Vec<Rule>, Error<parser::Rule>> {
    let first = |mut errors: Vec<_>| errors.swap_remove(0);
    let source = format!("{base}{own_source}");
    let pairs = parser::parse(parser::Rule::grammar_rules, &source)?;
    // pest would only say that the rule is already defined, and the user's file has it once.
    if let Some(name) = redefined(pairs.clone(), base.len()) {
        let message = format!(
            "the spec's grammar already defines the rule {}; rename yours, or remove it to use the spec's",
            name.as_str()
        );
        return Err(Error::new_from_span(ErrorVariant::CustomError { message }, name));
    }
    validator::validate_pairs(pairs.clone()).map_err(first)?;
    parser::consume_rules(pairs).map_err(first)
}

/// The name of the user's first rule that the spec's grammar has too. That grammar takes up the
/// first `base_length` bytes.
fn redefined(rules: Pairs<'_, parser::Rule>, base_length: usize) -> Option<Span<'_>> {
    let starts = rules.filter_map(|rule| rule.into_inner().next());
    let names = starts.filter(|it| it.as_rule() == parser::Rule::identifier).map(|it| it.as_span());
    let (base, own): (Vec<_>, Vec<_>) = names.partition(|name| name.start() < base_length);
    own.into_iter().find(|name| base.iter().any(|it| it.as_str() == name.as_str()))
}

/// pest's own message, except that pest would call the `~` of a sequence `&`.
fn explain(error: Error<parser::Rule>) -> String {
    let error = error.renamed_rules(|rule| match rule {
        parser::Rule::sequence_operator => "`~` between two terms".into(),
        other => parser::rename_meta_rule(other),
    });
    error.variant.message().replace('\n', " ")
}

fn entry(rule: &Rule) -> Option<Entry> {
    let nid = rule.name.strip_prefix(PREFIX)?.replace('_', "-").to_ascii_lowercase();
    let (is_silent, whole_name_rule) =
        (rule.ty == RuleType::Silent, format!("whole {}", rule.name));
    Some(Entry { nid, rule: rule.name.clone(), is_silent, whole_name_rule })
}

/// Whether pest_vm has a built-in rule of this name, such as `ASCII_DIGIT`. pest_vm would ignore
/// the user's rule, although pest_derive would run it. To find out, we define the name to match the
/// empty text, which no such built-in rule does.
fn is_built_in(name: &str) -> bool {
    let rule = Rule { name: name.into(), ty: RuleType::Normal, expr: Expr::Str(String::new()) };
    Vm::new(optimizer::optimize(vec![rule])).parse(name, "").is_err()
}

/// An upper bound on the number of terms after repetitions are expanded.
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
