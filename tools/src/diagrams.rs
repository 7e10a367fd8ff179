//! Draws each production of the ABNF as a railroad diagram, and writes the page that shows them.

use anyhow::{Context, Result};
use railroad::{
    Choice, Comment, Diagram, Empty, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Terminal,
};

use crate::files::{Output, RENEW};
use crate::model::{Node, members};
use crate::{SPECS, abnf};

type Drawing = Box<dyn railroad::Node>;

/// The diagram brings its own background, so the page's colour does not matter.
const STYLE: &str = "
rect.railroad_canvas { fill: #f6f8fa; stroke: none; }
path { fill: none; stroke: #24292f; stroke-width: 2px; }
text { fill: #24292f; font-family: monospace; font-size: 14px; text-anchor: middle; }
text.comment { font-size: 12px; }
.terminal rect { fill: #fff1c2; stroke: #24292f; stroke-width: 2px; }
.nonterminal rect { fill: #d5e8ff; stroke: #24292f; stroke-width: 2px; }
";

const HEADINGS: [(&str, &str); 3] = [
    ("The draft", "No prose narrows these productions."),
    (
        "RFC 8141",
        "What is not drawn here is as in the draft. The prose adds that an r-component ends at the\n\
         first `?=` (§2.3.1).",
    ),
    (
        "RFC 2141",
        "The prose adds that the NID is not `urn` (§2.1), that two hex digits follow every `%`\n\
         (§2.3.1), and that there is no `%00` (§2.4).",
    ),
];

/// A longer choice among single characters is drawn as one box.
const LONGEST_CHOICE: usize = 6;

pub fn outputs() -> Result<Vec<Output>> {
    let mut page = format!(
        "<!-- @generated from grammar/abnf/. Renew it with: {RENEW} -->\n\n\
         # The syntax in diagrams\n\n\
         Follow a track from left to right. A round box is text, whose letters may be in either case\n\
         unless it is a range. A square box is another production. These draw each spec's ABNF, which\n\
         is [proved](conformance.md#what-is-proved) to accept what our grammars do.\n"
    );
    let (mut outputs, mut drawn) = (Vec::new(), Vec::new());
    for (spec, (title, remark)) in SPECS.into_iter().zip(HEADINGS) {
        page += &format!("\n## {title}\n\n{remark}\n");
        let source = abnf::source(spec)?;
        for (rule, (production, section)) in
            abnf::read(&source)?.rules.iter().zip(productions(&source)?)
        {
            if drawn.contains(&production) {
                continue;
            }
            let (name, file) = (&rule.name, format!("diagrams/{spec}-{}.svg", rule.name));
            page += &format!(
                "\n### {name}\n\nFrom {section}:\n\n```abnf\n{production}\n```\n\n![{name}]({file})\n"
            );
            outputs.push((format!("docs/{file}"), svg(&rule.body)));
            drawn.push(production);
        }
    }
    outputs.push(("docs/diagrams.md".into(), page));
    Ok(outputs)
}

/// Each production on one line, and the section that its comment names.
fn productions(source: &str) -> Result<Vec<(String, String)>> {
    let joined = source.replace("\n ", " ");
    let lines = joined.lines().filter(|line| line.starts_with(char::is_alphabetic));
    let split = |line: &str| {
        let (production, section) =
            line.rsplit_once(" ; ").with_context(|| format!("no section: {line}"))?;
        Ok((
            production.split_whitespace().collect::<Vec<_>>().join(" "),
            section.replace(", section ", " §"),
        ))
    };
    lines.map(split).collect()
}

fn svg(body: &Node) -> String {
    let track: Vec<Drawing> = vec![Box::new(SimpleStart), draw(body), Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(track));
    diagram.add_css(STYLE);
    // Without a size, a page would stretch each diagram to its own width.
    let (width, height) = (railroad::Node::width(&diagram), railroad::Node::height(&diagram));
    let sized = diagram.to_string().replacen(
        "<svg ",
        &format!("<svg width=\"{width}\" height=\"{height}\" "),
        1,
    );
    format!("<!-- @generated. Renew it with: {RENEW} -->\n{}\n", sized.trim_end())
}

fn draw(node: &Node) -> Drawing {
    let all = |items: &[Node]| items.iter().map(draw).collect::<Vec<_>>();
    let character = |node: &Node| match node {
        Node::Class(set) if set.count_ones() == 1 => members(*set).next().map(String::from),
        _ => None,
    };
    match node {
        Node::Class(set) => {
            let (first, last) = (
                members(*set).next().unwrap_or_default(),
                members(*set).last().unwrap_or_default(),
            );
            Box::new(Terminal::new(if first == last {
                first.into()
            } else {
                format!("{first} to {last}")
            }))
        }
        Node::Literal { text, .. } => Box::new(Terminal::new(text.clone())),
        Node::Call(name) => Box::new(NonTerminal::new(name.clone())),
        Node::Sequence(items) => Box::new(Sequence::new(all(items))),
        Node::Choice(items) => match items.iter().map(character).collect::<Option<Vec<_>>>() {
            Some(each) if each.len() > LONGEST_CHOICE => {
                Box::new(Terminal::new(format!("one of {}", each.join(" "))))
            }
            _ => Box::new(Choice::new(all(items))),
        },
        Node::Repeat { item, min, max } => {
            let repeated: Drawing = match max {
                Some(1) => draw(item),
                Some(max) => {
                    Box::new(Repeat::new(draw(item), Comment::new(format!("up to {max} in all"))))
                }
                None => Box::new(Repeat::new(draw(item), Empty)),
            };
            assert!(*min <= 1, "cannot draw a least count of {min}");
            if *min == 0 { Box::new(Optional::new(repeated)) } else { repeated }
        }
        Node::Start | Node::End | Node::Ahead(_) | Node::Not(_) => unreachable!("ABNF has none"),
    }
}
