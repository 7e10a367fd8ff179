//! The finite automaton that reads a text from right to left, and the minimal one that reads it
//! from left to right.

use std::collections::HashMap;
use std::hash::Hash;
use std::iter;

use anyhow::{Result, ensure};

use super::compile::{Test, TestId, Tests};
use crate::model::ByteSet;

/// One character that stands for all those outside ASCII. No set holds any of them.
const BEYOND_ASCII: char = 'é';

/// The states that can be reached from state 0, numbered by their distance from it.
struct Graph<S> {
    states: Vec<S>,
    /// The next state, indexed by the current state and by the class of the character.
    next: Vec<Vec<usize>>,
    /// The state and the class that first led to each state but 0.
    came_from: Vec<Option<(usize, usize)>>,
}

impl<S: Clone + Eq + Hash> Graph<S> {
    fn explore(start: S, classes: usize, step: impl Fn(&S, usize) -> Result<S>) -> Result<Self> {
        let mut numbers = HashMap::from([(start.clone(), 0)]);
        let mut graph = Self { states: vec![start], next: Vec::new(), came_from: vec![None] };
        while let Some(state) = graph.states.get(graph.next.len()).cloned() {
            let mut row = Vec::new();
            for class in 0..classes {
                row.push(*numbers.entry(step(&state, class)?).or_insert_with_key(|new| {
                    graph.states.push(new.clone());
                    graph.came_from.push(Some((graph.next.len(), class)));
                    graph.states.len() - 1
                }));
            }
            graph.next.push(row);
        }
        Ok(graph)
    }

    /// The classes on a shortest path from state 0 to `state`, in reverse order.
    fn path_back(&self, state: usize) -> impl Iterator<Item = usize> {
        iter::successors(self.came_from[state], |&(from, _)| self.came_from[from])
            .map(|(_, class)| class)
    }
}

pub struct Automaton {
    /// Groups of characters that every test treats alike.
    classes: Vec<Vec<char>>,
    /// A state is a list of verdicts on the text that has been read so far. The root tests come
    /// first. They are followed by each test that reading one more character may depend on.
    graph: Graph<Vec<bool>>,
}

impl Automaton {
    pub(super) fn of(tests: &Tests, roots: &[TestId]) -> Result<Self> {
        let (mut stored, mut sets) = (roots.to_vec(), Vec::new());
        for test in &tests.all {
            if let &Test::Next(set, then) = test {
                sets.push(set);
                stored.extend((!stored.contains(&then)).then_some(then));
            }
        }
        let mut slots = vec![0; tests.all.len()];
        stored.iter().enumerate().for_each(|(slot, &test)| slots[test] = slot);
        let state = |right: Option<(char, &[bool])>| {
            let mut place =
                Place { tests, slots: &slots, right, known: vec![None; tests.all.len()] };
            stored.iter().map(|&test| place.holds(test, 0)).collect::<Result<Vec<bool>>>()
        };
        // A counterexample uses the first character of each class, so the most readable come first.
        let mut characters: Vec<char> = ('\0'..='\x7F').chain([BEYOND_ASCII]).collect();
        characters
            .sort_by_key(|c| (!c.is_ascii_lowercase(), !c.is_ascii_alphanumeric(), c.is_control()));
        let classes = grouped(characters.into_iter(), |&c| {
            sets.iter().map(|&set| contains(set, c)).collect::<Vec<_>>()
        });
        let graph = Graph::explore(state(None)?, classes.len(), |right, class| {
            state(Some((classes[class][0], right)))
        })?;
        Ok(Self { classes, graph })
    }

    /// A shortest text on which the roots' verdicts are as wanted.
    pub(super) fn shortest(&self, is_wanted: impl Fn(&[bool]) -> bool) -> Option<String> {
        let state = self.graph.states.iter().position(|state| is_wanted(state))?;
        Some(self.graph.path_back(state).map(|class| self.classes[class][0]).collect())
    }

    pub fn accepts(&self, text: &str) -> bool {
        let state =
            text.chars().rfold(0, |state, c| self.graph.next[state][class_of(&self.classes, c)]);
        self.graph.states[state][0]
    }

    /// Builds the minimal automaton by Brzozowski's method: reverse a deterministic automaton, and
    /// take sets of its states as the new states. Each set stands for the suffixes that would
    /// complete a match.
    pub fn minimal(&self) -> Result<Minimal> {
        let start: Vec<bool> = self.graph.states.iter().map(|state| state[0]).collect();
        let explore = |classes: &[Vec<usize>]| {
            Graph::explore(start.clone(), classes.len(), |suffixes, class| {
                Ok(self.graph.next.iter().map(|row| suffixes[row[classes[class][0]]]).collect())
            })
        };
        let fine = explore(&grouped(0..self.classes.len(), |&class| class))?;
        let merged = grouped(0..self.classes.len(), |&class| {
            fine.next.iter().map(|row| row[class]).collect::<Vec<_>>()
        });
        let graph = explore(&merged)?;
        Ok(Minimal {
            classes: merged
                .iter()
                .map(|group| group.iter().flat_map(|&class| self.classes[class].clone()).collect())
                .collect(),
            next: graph.next,
        })
    }
}

/// A minimal automaton, which starts in state 0 and reads from left to right.
pub struct Minimal {
    classes: Vec<Vec<char>>,
    /// The next state, indexed by the current state and by the class of the character.
    next: Vec<Vec<usize>>,
}

impl Minimal {
    /// The state that reading `text` leads to.
    pub fn after(&self, state: usize, text: &str) -> usize {
        text.chars().fold(state, |state, c| self.next[state][class_of(&self.classes, c)])
    }

    /// All characters, grouped by the state that they lead to from this one.
    pub fn transitions(&self, state: usize) -> Vec<Vec<char>> {
        let characters = self.classes.iter().flatten().copied();
        grouped(characters, |&c| self.next[state][class_of(&self.classes, c)])
    }
}

/// One position in a text, at which the tests are evaluated.
struct Place<'a> {
    tests: &'a Tests,
    /// For each test that a state stores, its index there.
    slots: &'a [usize],
    /// The next character and the state after it, or `None` at the end.
    right: Option<(char, &'a [bool])>,
    known: Vec<Option<bool>>,
}

impl Place<'_> {
    fn holds(&mut self, test: TestId, depth: usize) -> Result<bool> {
        if let Some(known) = self.known[test] {
            return Ok(known);
        }
        ensure!(depth <= self.known.len(), "cannot compile a repetition of what may be empty");
        let holds = match self.tests.all[test] {
            Test::Always => true,
            Test::AtEnd => self.right.is_none(),
            Test::Next(set, then) => self
                .right
                .is_some_and(|(next, state)| contains(set, next) && state[self.slots[then]]),
            Test::Not(a) => !self.holds(a, depth + 1)?,
            Test::And(a, b) => self.holds(a, depth + 1)? && self.holds(b, depth + 1)?,
            Test::Or(a, b) => self.holds(a, depth + 1)? || self.holds(b, depth + 1)?,
            Test::Loop(a) => self.holds(a, depth + 1)?,
        };
        self.known[test] = Some(holds);
        Ok(holds)
    }
}

fn class_of(classes: &[Vec<char>], character: char) -> usize {
    let member = if character.is_ascii() { character } else { BEYOND_ASCII };
    classes.iter().position(|class| class.contains(&member)).expect("the classes cover all")
}

fn contains(set: ByteSet, character: char) -> bool {
    character.is_ascii() && set >> character as u32 & 1 == 1
}

/// The items with equal keys together, in order of first appearance.
fn grouped<T, K: PartialEq>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<Vec<T>> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for item in items {
        let key = key(&item);
        match groups.iter_mut().find(|(other, _)| *other == key) {
            Some((_, group)) => group.push(item),
            None => groups.push((key, vec![item])),
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}
