//! The invariants, on systematic and seeded inputs.

use fastrand::Rng;
use urn_peg::Spec;

use crate::common::inputs::{self, random_text};
use crate::common::invariants;

#[test]
fn the_engines_agree_and_their_results_are_sound() {
    for text in [inputs::nid_lengths(), inputs::random_urns(), inputs::characters()].concat() {
        Spec::ALL.iter().for_each(|&spec| invariants::engines_agree(spec, &text));
    }
}

#[test]
fn what_is_built_parses_and_decodes_to_what_went_in() {
    let mut rng = Rng::with_seed(42);
    for &spec in Spec::ALL.iter().cycle().take(1500) {
        let texts: [String; 8] = std::array::from_fn(|_| random_text(&mut rng));
        let [reserve, a, b, c, optional @ ..] = texts.each_ref().map(String::as_str);
        let reserve = if rng.bool() { reserve } else { "" };
        let optional = optional.map(|text| rng.bool().then_some(text));
        invariants::building_round_trips(spec, reserve, &[a, b, c][..rng.usize(..=3)], optional);
    }
}

#[test]
fn what_is_derived_keeps_the_name() {
    let (mut rng, mut checked) = (Rng::with_seed(43), 0);
    for (text, spec) in inputs::random_urns().iter().zip(Spec::ALL.iter().cycle()) {
        let Ok(urn) = spec.parse(text) else { continue };
        invariants::deriving_round_trips(&urn, &random_text(&mut rng), &random_text(&mut rng));
        checked += 1;
    }
    assert!(checked > 500);
}

#[test]
fn display_hides_nothing() {
    let urns: Vec<_> = inputs::random_urns().iter().filter_map(|text| text.parse().ok()).collect();
    assert!(urns.len() > 500);
    urns.iter().for_each(invariants::display_hides_nothing);
}

#[test]
fn long_input_does_not_exhaust_the_stack() {
    let long = format!("urn:ex:{}?+{}", "a%2c".repeat(10_000), "r?".repeat(10_000));
    invariants::engines_agree(Spec::Rfc8141, &long);
    invariants::engines_agree(Spec::Rfc8141, &(long + " "));
}
