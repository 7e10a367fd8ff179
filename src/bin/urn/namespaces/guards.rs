//! Keeps from pest the grammars on which it would panic or overflow the stack.

use pest::error::{Error, ErrorVariant};
use pest::iterators::{Pair, Pairs};
use pest_meta::ast::{self, Expr};
use pest_meta::parser::Rule;

/// pest writes `"a"{9}` out nine times, and then recurses over a rule's terms.
const MOST_TERMS: usize = 2000;

pub fn check_tokens(pairs: Pairs<Rule>) -> Result<(), Error<Rule>> {
    for pair in pairs.flatten() {
        let text = pair.as_str();
        let terms =
            || pair.clone().into_inner().flatten().filter(|pair| pair.as_rule() == Rule::term);
        match pair.as_rule() {
            Rule::inner_str | Rule::inner_chr if names_no_character(text) => {
                return Err(at(&pair, "no character has the number in this \\u{…}".into()));
            }
            Rule::integer if text.parse::<i32>().is_err() => {
                return Err(at(&pair, "this number is too large".into()));
            }
            Rule::grammar_rule if terms().count() > MOST_TERMS => return Err(too_large(&pair)),
            _ => {}
        }
    }
    Ok(())
}

fn names_no_character(literal: &str) -> bool {
    let mut escapes = literal.split(r"\\").flat_map(|piece| piece.split(r"\u{").skip(1));
    escapes.any(|rest| {
        let number = rest.split('}').next().and_then(|hex| u32::from_str_radix(hex, 16).ok());
        number.and_then(char::from_u32).is_none()
    })
}

pub fn check_size(rule: &ast::Rule, mut pairs: Pairs<Rule>) -> Result<(), Error<Rule>> {
    if terms(&rule.expr) <= MOST_TERMS {
        return Ok(());
    }
    let defines_it = |pair: &Pair<Rule>| {
        pair.clone().into_inner().next().is_some_and(|name| name.as_str() == rule.name)
    };
    pairs.find(defines_it).map_or(Ok(()), |pair| Err(too_large(&pair)))
}

fn too_large(rule: &Pair<Rule>) -> Error<Rule> {
    at(
        rule,
        format!("this rule has over {MOST_TERMS} terms, with its counts written out; split it"),
    )
}

fn at(pair: &Pair<Rule>, message: String) -> Error<Rule> {
    Error::new_from_pos(ErrorVariant::CustomError { message }, pair.as_span().start_pos())
}

/// On an empty stack, pest's `POP` and `PEEK` panic. After `&DROP` they just fail.
pub fn guard_stack(expr: Expr) -> Expr {
    match &expr {
        Expr::Ident(name) if name == "POP" || name == "PEEK" => {
            Expr::Seq(Box::new(Expr::PosPred(Box::new(Expr::Ident("DROP".into())))), Box::new(expr))
        }
        _ => expr,
    }
}

fn terms(expr: &Expr) -> usize {
    match expr {
        Expr::Seq(left, right) | Expr::Choice(left, right) => {
            terms(left).saturating_add(terms(right))
        }
        Expr::PosPred(item)
        | Expr::NegPred(item)
        | Expr::Opt(item)
        | Expr::Rep(item)
        | Expr::Push(item) => terms(item),
        Expr::RepOnce(item) => terms(item).saturating_mul(2),
        Expr::RepExact(item, count)
        | Expr::RepMin(item, count)
        | Expr::RepMax(item, count)
        | Expr::RepMinMax(item, _, count) => terms(item).saturating_mul((*count as usize).max(1)),
        _ => 1,
    }
}
