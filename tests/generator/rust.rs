//! Writes the recognizer: one function for each rule, over the steps of `Cursor`.

use crate::model::{ByteSet, Grammar, Node, Rule, builtin_classes, members};

const HEADER: &str = "\
// @generated from grammar/*.pest by tests/generator. Do not edit; renew it with
//     RENEW=1 cargo test --test generator

// Names are the grammar's, and every rule is here even where a class has absorbed it.
#![allow(non_snake_case, dead_code)]

use super::class::Class;
use super::cursor::{Cursor, Step};
use crate::grammar::Rule;
";

pub fn generate(grammar: &Grammar) -> String {
    let mut classes = vec![(0, "NO_BYTES".to_owned())];
    classes.extend(builtin_classes().map(|(set, name)| (set, name.to_owned())));
    for rule in grammar.rules.iter().filter(|rule| rule.silent) {
        let set = grammar.sure(&rule.body);
        if classes.iter().all(|(known, _)| *known != set) {
            classes.push((set, rule.name.to_uppercase()));
        }
    }
    let mut writer = Writer { grammar, classes, rule: "" };
    let mut code = HEADER.to_owned();
    for rule in &grammar.rules {
        code += &writer.function(rule);
    }
    code += "\n// The bytes that each rule matches one at a time.\n";
    for (set, name) in writer.classes {
        let bytes: String = members(set).collect();
        code += &format!("static {name}: Class = Class::of(b{bytes:?});\n");
    }
    code
}

/// A closure that is not inlined passes the whole cursor through memory, at twice the cost.
fn closure(code: &str) -> String {
    if code.contains('\n') || code.len() > 40 {
        format!("#[inline(always)] |c| {{\n    {}\n}}", code.replace('\n', "\n    "))
    } else {
        format!("#[inline(always)] |c| {code}")
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    classes: Vec<(ByteSet, String)>,
    rule: &'a str,
}

impl<'a> Writer<'a> {
    fn function(&mut self, rule: &'a Rule) -> String {
        let name = &rule.name;
        self.rule = name;
        let mut body = self.block(&rule.body);
        if !rule.silent {
            body = format!("c.pair(Rule::{name}, {})", closure(&body));
        }
        let body = body.replace('\n', "\n    ");
        format!("\n#[inline(always)]\npub fn {name}(c: Cursor) -> Step {{\n    {body}\n}}\n")
    }

    /// Statements that move the cursor `c` over the node, and give the resulting `Step`.
    fn block(&mut self, node: &Node) -> String {
        match node {
            Node::Sequence(items) => self.sequence(items),
            _ => self.step(node),
        }
    }

    fn sequence(&mut self, items: &[Node]) -> String {
        match items {
            [] => unreachable!("a sequence has items"),
            [last] => self.step(last),
            [first, rest @ ..] => match self.length_limit(first) {
                Some((limit, set)) => {
                    let rest = closure(&self.sequence(rest));
                    format!("c.fewer_than({limit}, &{}, {rest})", self.class(set))
                }
                None => format!("let c = {}?;\n{}", self.step(first), self.sequence(rest)),
            },
        }
    }

    /// The count and the class of a `!(class{count})`.
    fn length_limit(&self, node: &Node) -> Option<(u32, ByteSet)> {
        let Node::Not(item) = node else { return None };
        let Node::Repeat { item, min, .. } = &**item else { return None };
        Some((*min, self.grammar.class(item)?))
    }

    fn step(&mut self, node: &Node) -> String {
        if let Some(set) = self.grammar.class(node) {
            return self.one_of(set);
        }
        match node {
            Node::Start => "c.start()".to_owned(),
            Node::End => "c.end()".to_owned(),
            Node::Class(set) => self.one_of(*set),
            Node::Literal { text, any_case: false } => format!("c.literal(b{text:?})"),
            Node::Literal { text, any_case: true } => format!("c.literal_in_any_case(b{text:?})"),
            Node::Call(name) => format!("{name}(c)"),
            Node::Not(item) => format!("c.not({})", self.closure(item)),
            Node::Sequence(_) => format!("Some(c).and_then({})", self.closure(node)),
            Node::Choice(items) => self.choice(node, items),
            Node::Repeat { item, min, max } => self.repeat(item, *min, *max),
        }
    }

    /// One look in a table stands for all the alternatives that are single bytes.
    fn choice(&mut self, choice: &Node, items: &[Node]) -> String {
        let sure = self.grammar.sure(choice);
        let mut steps = Vec::from_iter((sure != 0).then(|| self.one_of(sure)));
        for item in items {
            if self.grammar.class(item).is_none_or(|set| set & !sure != 0) {
                steps.push(self.block(item));
            }
        }
        let either = |second: String, first: String| {
            format!("c.either({}, {})", closure(&first), closure(&second))
        };
        steps.into_iter().rev().reduce(either).expect("a choice has items")
    }

    fn repeat(&mut self, item: &Node, min: u32, max: Option<u32>) -> String {
        let (sure, closure) = (self.grammar.sure(item), self.closure(item));
        match (min, max) {
            (0, Some(1)) => format!("c.optional({closure})"),
            (_, Some(max)) => format!("c.repeat({min}..={max}, {closure})"),
            (0, None) => format!("c.zero_or_more(&{}, {closure})", self.class(sure)),
            (_, None) => format!("c.one_or_more(&{}, {closure})", self.class(sure)),
        }
    }

    fn closure(&mut self, node: &Node) -> String {
        closure(&self.block(node))
    }

    fn one_of(&mut self, set: ByteSet) -> String {
        match set.count_ones() {
            1 => format!("c.literal(b{:?})", members(set).collect::<String>()),
            _ => format!("c.one_of(&{})", self.class(set)),
        }
    }

    /// The name of the table for `set`. A new one is named for the rule that first needs it.
    fn class(&mut self, set: ByteSet) -> String {
        if let Some((_, name)) = self.classes.iter().find(|(known, _)| *known == set) {
            return name.clone();
        }
        let mut name = format!("IN_{}", self.rule.to_uppercase());
        while self.classes.iter().any(|(_, taken)| *taken == name) {
            name += "_TOO";
        }
        self.classes.push((set, name.clone()));
        name
    }
}
