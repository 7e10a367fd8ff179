//! Seeded inputs for the benchmark.

use std::iter::repeat_with;

use fastrand::Rng;

const COUNT: usize = 10_000;

fn seeded(make: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(2141);
    repeat_with(|| make(&mut rng)).take(COUNT).collect()
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(3..12)).map(|_| rng.lowercase()).collect()
}

fn words(rng: &mut Rng, separator: &str) -> String {
    (0..rng.usize(2..7)).map(|_| word(rng)).collect::<Vec<_>>().join(separator)
}

fn hex(rng: &mut Rng, groups: &[usize], separator: &str) -> String {
    let group = |&length: &usize| (0..length).map(|_| rng.digit(16)).collect::<String>();
    groups.iter().map(group).collect::<Vec<_>>().join(separator)
}

/// The shapes that are common in public repositories, about as often as they are there.
fn realistic_urn(rng: &mut Rng) -> String {
    match rng.u8(..20) {
        0..3 => format!("urn:uuid:{}", hex(rng, &[8, 4, 4, 4, 12], "-")),
        3..6 => format!("urn:smpte:ul:{}", hex(rng, &[8; 4], ".")),
        6..9 => format!("urn:samm:io.{}:1.0.0#{}", words(rng, "_"), word(rng)),
        9..11 => format!("urn:oasis:names:tc:{}", words(rng, ":")),
        11..13 => format!("urn:ietf:params:{}", words(rng, ":")),
        13 => format!("URN:NBN:fi-fe{}", rng.u64(..10_000_000_000_000)),
        14 => format!("urn:isbn:978{:010}", rng.u64(..10_000_000_000)),
        15 => format!("urn:schemas-{}-org:{}", word(rng), words(rng, ":")),
        _ => format!("urn:{}:{}", word(rng), words(rng, ":")),
    }
}

pub fn realistic() -> Vec<String> {
    seeded(realistic_urn)
}

/// Realistic URNs with one bad character somewhere.
pub fn invalid() -> Vec<String> {
    seeded(|rng| {
        let mut urn = realistic_urn(rng);
        urn.insert(rng.usize(..=urn.len()), [' ', '|', 'é', '['][rng.usize(..4)]);
        urn
    })
}

/// Names that are all escapes, half of them in lower case.
pub fn escape_heavy() -> Vec<String> {
    seeded(|rng| {
        let name: String =
            (0..rng.usize(6..24)).map(|_| format!("%{:02x}", rng.u8(0x80..))).collect();
        format!("urn:example:{}", if rng.bool() { name.to_uppercase() } else { name })
    })
}
