//! Our speed beside the peers', in one run. `URN_BENCH_FILE` names a list to use in place of
//! the seeded mix. `benches/downstream valid` runs one of the sections in `main`.

mod finding;
mod inputs;

use std::hint::black_box;
use std::ops::Deref;
use std::str::FromStr;
use std::time::{Duration, Instant};
use std::{env, fs};

use urn_peg::{Builder, Parts, Rfc8141Urn, Spec, Urn, UrnRef};

const ROUNDS: usize = 31;

/// The lengths of long input.
const SIZES: [usize; 4] = [10_000, 100_000, 1_000_000, 10_000_000];

/// A name, and one pass over the inputs.
type Contender<'a> = (&'static str, Box<dyn Fn() + 'a>);

fn contender<'a, I: Deref, T>(
    name: &'static str,
    inputs: &'a [I],
    call: impl Fn(&'a I::Target) -> T + 'a,
) -> Contender<'a> {
    let pass = move || {
        for input in inputs {
            black_box(&call(black_box(input)));
        }
    };
    (name, Box::new(pass))
}

/// The median time of a pass for each. They take turns, so that noise falls on all alike.
fn race(contenders: &[Contender], rounds: usize) -> Vec<Duration> {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for ((_, pass), times) in contenders.iter().zip(&mut times) {
            let start = Instant::now();
            pass();
            times.push(start.elapsed());
        }
    }
    times.into_iter().map(|mut times| *times.select_nth_unstable(rounds / 2).1).collect()
}

fn compare(title: &str, inputs: &[String]) {
    let spec = black_box(Spec::Draft06);
    let contenders = [
        contender("urn-rs, borrowed", inputs, urn_rs::UrnSlice::try_from),
        contender("urn-rs, owned", inputs, urn_rs::Urn::from_str),
        contender("urn, borrowed", inputs, urn::UrnSlice::try_from),
        contender("fluent-uri", inputs, fluent_uri::Uri::parse),
        contender("is_valid", inputs, |text| spec.is_valid(text)),
        contender("split", inputs, |text| spec.split(text)),
        contender("key", inputs, |text| spec.key(text)),
        contender("recognize", inputs, |text| spec.recognize(text)),
        contender("recognize, to_urn", inputs, |text| spec.recognize(text).map(UrnRef::to_urn)),
        contender("Urn::try_from", inputs, Urn::try_from),
        contender("Urn::from_str", inputs, Urn::from_str),
        contender("typed from_str", inputs, Rfc8141Urn::from_str),
        contender("Urn::parse", inputs, Urn::parse),
    ];
    let times = race(&contenders, ROUNDS);
    let bytes = inputs.iter().map(String::len).sum::<usize>() / inputs.len();
    println!("\n{title}: {} inputs, {bytes} bytes on average", inputs.len());
    println!(
        "{:18}{:>10}{:>26}{:>24}",
        "", "ns each", "speed / urn-rs borrowed", "speed / urn-rs owned"
    );
    for ((name, _), time) in contenders.iter().zip(&times) {
        let each = time.as_secs_f64() * 1e9 / inputs.len() as f64;
        let [borrowed, owned] = [0, 1].map(|peer| times[peer].div_duration_f64(*time));
        println!("{name:18}{each:10.1}{borrowed:26.2}{owned:24.3}");
    }
}

/// The calls that a program makes without choosing an engine.
fn ordinary_calls(urns: &[String]) {
    #[cfg(feature = "serde")]
    let json: Vec<String> = urns.iter().map(|urn| serde_json::to_string(urn).unwrap()).collect();
    let split = urns.iter().map(|urn| Spec::Draft06.split(urn).unwrap());
    let names: Vec<Vec<&str>> = split.map(|parts| vec![parts.nid, parts.nss]).collect();
    let pairs = [
        #[cfg(feature = "serde")]
        [
            contender("serde_json", &json, serde_json::from_str::<Urn>),
            contender("urn-rs", &json, serde_json::from_str::<urn_rs::Urn>),
        ],
        [
            contender("join", &names, |name| Spec::Draft06.join(Parts::new(name[0], name[1]))),
            contender("urn-rs", &names, |name| urn_rs::UrnBuilder::new(name[0], name[1]).build()),
        ],
        [
            contender("Builder", &names, |name| Builder::new(name[0], name[1]).build()),
            contender("urn-rs", &names, |name| urn_rs::UrnBuilder::new(name[0], name[1]).build()),
        ],
    ];
    println!("\nordinary calls: ns each, the same for urn-rs, and speed / urn-rs");
    for pair in pairs {
        let times = race(&pair, ROUNDS);
        let [ours, theirs] = [0, 1].map(|at| times[at].as_secs_f64() * 1e9 / urns.len() as f64);
        println!("{:18}{ours:10.1}{theirs:10.1}{:10.2}", pair[0].0, theirs / ours);
    }
}

/// A time for each of [`SIZES`], in ns a byte.
fn per_byte(times: impl IntoIterator<Item = Duration>) -> String {
    let each = |(time, size): (Duration, usize)| time.as_secs_f64() * 1e9 / size as f64;
    times.into_iter().zip(SIZES).map(|pair| format!("{:8.2}", each(pair))).collect()
}

/// Time for each byte, which stays level if the work is linear.
fn scaling() {
    println!("\nlong input: ns a byte at {SIZES:?} bytes");
    for (shape, start, unit, end) in [
        ("plain", "urn:example:", "a", ""),
        ("escapes", "urn:example:", "%e9", ""),
        ("r-component of ?", "urn:example:a?+r", "?", ""),
        ("fault at the end", "urn:example:", "a", "|"),
        ("all faults", "urn:example:", "|", ""),
        ("endless NID", "urn:", "a-", ""),
    ] {
        let texts = SIZES.map(|size| [format!("{start}{}{end}", unit.repeat(size / unit.len()))]);
        let key =
            texts.each_ref().map(|text| contender("key", text, |text| Spec::Rfc8141.key(text)));
        let parse =
            texts.each_ref().map(|text| contender("parse", text, |text| Spec::Rfc8141.parse(text)));
        for contenders in [key, parse] {
            let row = per_byte(race(&contenders, 5));
            println!("{shape:18}{:6}{row}", contenders[0].0);
        }
    }
}

/// The lines of the user's list that are valid, or those that are not.
fn listed(valid: bool) -> Option<Vec<String>> {
    let list = fs::read_to_string(env::var_os("URN_BENCH_FILE")?)
        .expect("URN_BENCH_FILE should name a UTF-8 file");
    let lines: Vec<String> = list
        .lines()
        .filter(|line| Spec::Draft06.is_valid(line) == valid)
        .map(String::from)
        .collect();
    (!lines.is_empty()).then_some(lines)
}

fn main() {
    let only = env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let sections: [(&str, fn()); 6] = [
        ("valid", || compare("valid", &listed(true).unwrap_or_else(inputs::realistic))),
        ("ordinary", || ordinary_calls(&listed(true).unwrap_or_else(inputs::realistic))),
        ("escapes", || compare("escape-heavy", &inputs::escape_heavy())),
        ("invalid", || compare("invalid", &listed(false).unwrap_or_else(inputs::invalid))),
        ("long", scaling),
        ("find", finding::run),
    ];
    for (name, run) in sections {
        if only.as_ref().is_none_or(|only| only == name) {
            run();
        }
    }
}
