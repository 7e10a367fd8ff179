//! A suggestion keeps the name that was copied, whatever surrounded it.

use fastrand::Rng;
use urn_peg::namespace::lookup;
use urn_peg::{Spec, Urn, decode};

use crate::common::inputs::{every_string, random_text};
use crate::common::{assert_all, invariants};

/// What may surround a URN that was copied. Each comes with the characters that would end the name
/// there, which the seeded names leave out.
const SURROUNDINGS: [(&str, &str, &str); 10] = [
    ("", "", ""),
    ("\u{FEFF} ", "\r\n", ""),
    ("\"", "\"", "\""),
    ("'", "',", "'"),
    ("“", "”", "“”"),
    ("(", ")", "()"),
    ("<", ">.", "<>"),
    ("[\"", "\"]", "[]\""),
    ("https://r.example/", "", "/?#&"),
    ("https://r.example/?id=", "&n=1", "/?#&"),
];

/// Raw text with spaces and punctuation in it. None of its spaces is beside a colon or at an end.
fn raw_name(rng: &mut Rng, without: &str) -> String {
    let mut name = String::from("n");
    for _ in 0..rng.usize(..4) {
        name += &random_text(rng);
        name += rng.choice(["a b", "a, b", "a (b) c", "é", "'", ".", "a is not", "\\/"]).unwrap();
    }
    name.retain(|it| it != '%' && !without.contains(it) && (it.is_ascii() || it == 'é'));
    let name = name.split(':').map(str::trim).collect::<Vec<_>>().join(":");
    name.trim_end_matches(|it: char| !it.is_ascii_graphic()).into()
}

#[test]
fn a_suggestion_decodes_to_the_name_that_was_copied() {
    let (mut rng, mut offered) = (Rng::with_seed(3986), [0; SURROUNDINGS.len()]);
    for &spec in Spec::ALL.iter().cycle().take(9000) {
        let chosen = rng.usize(..SURROUNDINGS.len());
        let (before, after, enders) = SURROUNDINGS[chosen];
        let name = raw_name(&mut rng, enders);
        let start = rng.choice(["urn:ex:", "urn:ex:", "urn: ex: ", "urn:ex : "]).unwrap();
        let text = format!("{before}{start}{name}{after}");
        invariants::engines_agree(spec, &text);
        let Err(error) = spec.parse(&text) else { continue };
        let Some(suggestion) = error.suggestion() else { continue };
        assert_eq!(decode(suggestion).unwrap(), format!("urn:ex:{name}"), "{spec} {text:?}");
        offered[chosen] += 1;
    }
    assert!(offered.iter().all(|&count| count > 100), "{offered:?}");
}

#[test]
fn the_scheme_is_put_only_before_a_registered_nid() {
    let nids = every_string("bdefimnorv1", 3);
    let is_offered =
        |nid: &&String| Urn::parse(&format!("{nid}:a")).unwrap_err().suggestion().is_some();
    let offered: Vec<&String> = nids.iter().filter(is_offered).collect();
    // `a` is no OID, DOI or the like.
    let is_sound = |nid| Spec::Draft06.warnings(&format!("urn:{nid}:a")) == Ok(vec![]);
    let registered = nids.iter().filter(|&nid| lookup(nid).is_some() && is_sound(nid));
    assert_eq!(offered, Vec::from_iter(registered));
    assert!(offered.len() > 2);
}

pub const DASHES: &str = "\u{AD}\u{58A}‐‑‒–—―⁻−⸺〜﹘﹣－";

#[test]
fn a_dash_leaves_no_suggestion() {
    let texts = ["urn:ex:1_2", "urn:ex:1#a_b", "\"urn:ex:1_2\"", "URN: ISBN: 1_2"];
    let all = DASHES.chars().flat_map(|dash| texts.map(|it| it.replace('_', &String::from(dash))));
    assert_all(all, |text| (Urn::parse(text).unwrap_err().suggestion().is_some(), false));
}

#[test]
fn a_backslash_that_may_start_an_escape_leaves_no_suggestion() {
    let is_offered = |letter: &char| {
        Urn::parse(&format!(r"urn:ex:a\{letter}")).unwrap_err().suggestion().is_some()
    };
    assert_eq!(String::from_iter(('a'..='z').filter(|it| !is_offered(it))), "abefnrtvx");
}

#[test]
fn a_doubt_after_the_leftmost_fault_leaves_no_suggestion() {
    let texts = ["urn:ex:a b–c", "urn:ex:a b\"c", r"urn:ex:é\ud83d", r"urn:ex:é\N{DASH}"];
    assert_all(texts, |text| (Urn::parse(text).unwrap_err().suggestion().is_some(), false));
}
