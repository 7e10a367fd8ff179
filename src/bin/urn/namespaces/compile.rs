//! Compiles a user's pest file after the spec's grammar.

use std::fs;
use std::path::Path;

use pest::error::{Error, LineColLocation};
use pest_meta::ast::{Expr, Rule, RuleType};
use pest_meta::{optimizer, parser, validator};
use pest_vm::Vm;
use urn_peg::{Spec, grammar};

use crate::visible;

const PREFIX: &str = "nss_";

/// pest writes `"a"{9}` out nine times, and then recurses over the result.
const LARGEST_RULE: u64 = 2000;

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
    let broken =
        |(line, column), message| Broken { place: format!("{name}:{line}:{column}"), message };
    let bytes = fs::read(path).map_err(|error| Broken {
        place: name.clone(),
        message: format!("cannot read it: {error}"),
    })?;
    // This follows a BOM, and a stray byte matters only outside a comment.
    let (own, ..) = encoding_rs::UTF_8.decode(&bytes);
    // pest takes `//!` only at the very start, and the spec's grammar is there.
    let own = own.replace("\r\n", "\n").replace('\r', "\n");
    let own: Vec<_> = own
        .split('\n')
        .map(|line| if line.trim_start().starts_with("//!") { "" } else { line })
        .collect();
    let base = grammar::source(spec);
    let source = format!("{base}{}", own.join("\n"));

    let refused = |errors: Vec<Error<parser::Rule>>| {
        let start = |error: &Error<_>| match error.line_col {
            LineColLocation::Pos(start) | LineColLocation::Span(start, _) => start,
        };
        let first = errors.into_iter().min_by_key(start).expect("a refusal has an error");
        let ((line, column), first) =
            (start(&first), first.renamed_rules(parser::rename_meta_rule));
        broken(
            (line.saturating_sub(base.lines().count()).max(1), column),
            first.variant.message().replace('\n', " "),
        )
    };
    let pairs = parser::parse(parser::Rule::grammar_rules, &source)
        .map_err(|error| refused(vec![error]))?;
    validator::validate_pairs(pairs.clone()).map_err(refused)?;
    let mut rules = parser::consume_rules(pairs).map_err(refused)?;

    if let Some(rule) = rules.iter().find(|rule| size(&rule.expr) > LARGEST_RULE) {
        let line =
            own.iter().position(|line| line.trim_start().starts_with(&rule.name)).unwrap_or(0);
        let message = format!(
            "the rule {} has over {LARGEST_RULE} terms, with its counts written out; split it",
            rule.name
        );
        return Err(broken((line + 1, 1), message));
    }
    let entries: Vec<Entry> = rules.iter().filter_map(entry).collect();
    if entries.is_empty() {
        let message =
            format!("no rule starts with {PREFIX}; name the syntax of the NID acme {PREFIX}acme");
        return Err(broken((1, 1), message));
    }
    for rule in &mut rules {
        rule.expr = rule.expr.clone().map_bottom_up(guard_stack);
    }
    rules.extend(entries.iter().map(|entry| Rule {
        name: entry.whole.clone(),
        ty: RuleType::Silent,
        expr: Expr::Seq(call(&entry.rule), call("EOI")),
    }));
    Ok(Compiled { name, vm: Vm::new(optimizer::optimize(rules)), entries })
}

fn entry(rule: &Rule) -> Option<Entry> {
    Some(Entry {
        nid: rule.name.strip_prefix(PREFIX)?.replace('_', "-").to_ascii_lowercase(),
        rule: rule.name.clone(),
        whole: format!("whole {}", rule.name),
        is_silent: rule.ty == RuleType::Silent,
    })
}

fn call(rule: &str) -> Box<Expr> {
    Box::new(Expr::Ident(rule.into()))
}

/// On an empty stack, pest's `POP` and `PEEK` panic. After `&DROP` they just fail.
fn guard_stack(expr: Expr) -> Expr {
    match &expr {
        Expr::Ident(name) if name == "POP" || name == "PEEK" => {
            Expr::Seq(Box::new(Expr::PosPred(call("DROP"))), Box::new(expr))
        }
        _ => expr,
    }
}

fn size(expr: &Expr) -> u64 {
    match expr {
        Expr::Seq(left, right) | Expr::Choice(left, right) => {
            size(left).saturating_add(size(right))
        }
        Expr::PosPred(item)
        | Expr::NegPred(item)
        | Expr::Opt(item)
        | Expr::Rep(item)
        | Expr::Push(item) => size(item),
        Expr::RepOnce(item) => size(item).saturating_mul(2),
        Expr::RepExact(item, count)
        | Expr::RepMin(item, count)
        | Expr::RepMax(item, count)
        | Expr::RepMinMax(item, _, count) => size(item).saturating_mul(u64::from(*count).max(1)),
        _ => 1,
    }
}
