//! Prints seeded pairs with the library's answers, each as `[text, ancestor, spec, is_within]`.
//! The answer is null if either text is not a URN.

use fastrand::Rng;
use serde_json::json;
use urn_peg::Spec;

/// The choices for each piece of a URN. The segments differ in case and in escapes, share a prefix,
/// or have a wildcard of SQL's `LIKE`.
const PIECES: [&str; 6] = [
    "urn:ex:|URN:EX:|urn:Ex:|urn:exi:|urn:EXI:",
    "a|A|ab|a_|a-b|%61|",
    "|:|:a|:A|:ab|:a_|:a%3Ab|:a%3ab|:a%3AB|:a/b",
    "|:|:b|:B|:%25|:_|;|%3a",
    "|||:|:c|c",
    "||||#f|#:c|?=q|?+r:c| ",
];

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(Vec::from_iter(choices.split('|'))).expect("there are choices")
}

/// The ancestor is the start of the text, with a few of its pieces changed.
fn pair(rng: &mut Rng) -> [String; 2] {
    let text = PIECES.map(|choices| pick(rng, choices));
    let mut ancestor = text;
    ancestor[rng.usize(2..6)..5].fill("");
    for _ in 0..rng.usize(..3) {
        let at = rng.usize(..PIECES.len());
        ancestor[at] = pick(rng, PIECES[at]);
    }
    [text.concat(), ancestor.concat()]
}

fn main() {
    let mut rng = Rng::with_seed(1);
    for &spec in Spec::ALL {
        for [text, ancestor] in (0..3000).map(|_| pair(&mut rng)) {
            let urns = spec.parse(&text).ok().zip(spec.parse(&ancestor).ok());
            let answer = urns.map(|(urn, ancestor)| urn.is_within(&ancestor));
            println!("{}", json!([text, ancestor, spec.to_string(), answer]));
        }
    }
}
