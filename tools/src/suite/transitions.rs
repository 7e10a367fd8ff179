//! An input that ends in each state of the spec's minimal automaton, and one for each transition.
//! These catch a parser that counts wrongly, or that lacks a state.

use super::syntax::{BEFORE_NAME, Syntax};
use crate::proof::Minimal;

pub fn inputs(syntax: &Syntax) -> Vec<String> {
    let automaton = &syntax.minimal;
    let mut inputs = Vec::new();
    for (number, (state, start)) in paths(automaton).into_iter().enumerate() {
        let Some(urn) = completed(syntax, std::slice::from_ref(&start)) else { continue };
        for mut members in automaton.transitions(state) {
            // Each state tries another member first.
            let first = number % members.len();
            members.rotate_left(first);
            let longer = Vec::from_iter(members.iter().map(|member| format!("{start}{member}")));
            // After a character that is refused, go on as if it were not there.
            let refused = || format!("{}{}", longer[0], &urn[start.len()..]);
            inputs.push(completed(syntax, &longer).unwrap_or_else(refused));
        }
        inputs.push(start);
    }
    inputs
}

/// Each state, and a text that leads to it. Filler counts as one step, so the paths prefer it.
fn paths(automaton: &Minimal) -> Vec<(usize, String)> {
    let mut paths = vec![(0, String::new())];
    let mut done = 0;
    while let Some((state, text)) = paths.get(done).cloned() {
        let filler = [BEFORE_NAME, "urn:example", "%2"].map(String::from);
        let characters = automaton.transitions(state).into_iter().map(|it| it[0].to_string());
        for step in characters.chain(filler) {
            let next = automaton.after(state, &step);
            if paths.iter().all(|&(known, _)| known != next) {
                paths.push((next, format!("{text}{step}")));
            }
        }
        done += 1;
    }
    paths
}

/// A valid URN that begins with one of the starts, if there is one. An undisputed one is preferred.
fn completed(syntax: &Syntax, starts: &[String]) -> Option<String> {
    let endings = ["urn:example:a", "=a", "20", "01"]
        .into_iter()
        .flat_map(|whole| (0..=whole.len()).rev().map(|at| &whole[at..]));
    let mut urns = starts
        .iter()
        .flat_map(|start| endings.clone().map(move |ending| format!("{start}{ending}")))
        .filter(|text| syntax.is_valid(text));
    urns.clone().find(|urn| syntax.is_undisputed_urn(urn)).or_else(|| urns.next())
}
