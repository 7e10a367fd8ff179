//! Seeded tables whose header is known, each checked clean and with one fault in any row.

use std::fs;

use fastrand::Rng;

use crate::{folder_with, urn_in};

const TABLES: usize = 2000;

const NAMES_FOR_IDENTIFIERS: &str = "URN|urn|id|Item ID|ItemUrn|object_uri|dc:identifier|old URN";
const OTHER_NAMES: &str = "link|ref|Name|Resource|target|Key";
const LABELS: &str = "title|Year|note|count|Shelf mark|owner||||2023|2024|1";
const TITLES: &str = "Holdings|Our URNs|Report, spring|Report;2024|Exported;2024-12-25|# made today|\
                      #IMPORTANT!|Holdings;#N/A|#REF!|Stock list 2024";
const FAULTS: &str = "TBD|URN isbn:0451450523|urn example a|example:b|isbn:1|urn:example:a b|\
                      see above|0451450523|#REF!|unknown|rn:example:a|urn:x";
/// What another column may hold.
const VALUES: [&str; 4] = ["Maps|Rooms|Old prints", "1|25|1968", "yes|no|n/a", "late||"];

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(Vec::from_iter(choices.split('|'))).unwrap()
}

struct Table {
    clean: String,
    faulty: String,
    names_identifiers: bool,
    faulty_line: usize,
}

fn table(rng: &mut Rng) -> Table {
    let (width, delimiter) = (rng.usize(2..6), pick(rng, ",|;|\t"));
    let (urn_column, names_identifiers, pads_titles) = (rng.usize(..width), rng.bool(), rng.bool());
    let mut rows = Vec::new();
    for _ in 0..rng.choice([0, 0, 1, 1, 2]).unwrap() {
        let mut title = Vec::from_iter(pick(rng, TITLES).split(';'));
        title.resize(if pads_titles { width } else { title.len() }, "");
        rows.push(title);
        rows.extend(rng.bool().then(Vec::new));
    }
    let mut header = Vec::from_iter((0..width).map(|_| pick(rng, LABELS)));
    header[urn_column] =
        pick(rng, if names_identifiers { NAMES_FOR_IDENTIFIERS } else { OTHER_NAMES });
    rows.push(header);
    let (values, first) =
        (Vec::from_iter((0..width).map(|_| rng.choice(VALUES).unwrap())), rows.len());
    for _ in 0..rng.usize(2..7) {
        let mut row = Vec::from_iter(values.iter().map(|values| pick(rng, values)));
        row[urn_column] = "urn:example:a";
        rows.push(row);
    }
    let text = |rows: &[Vec<&str>]| rows.iter().map(|row| row.join(delimiter) + "\n").collect();
    let clean = text(&rows);
    // The first row is the one that can pass for a header, so it gets over half of the faults.
    let at = if rng.bool() { first } else { rng.usize(first..rows.len()) };
    rows[at][urn_column] = pick(rng, FAULTS);
    Table { clean, faulty: text(&rows), names_identifiers, faulty_line: at + 1 }
}

/// What `urn check` says of each text, without the file's name.
fn reports<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<Vec<String>> {
    let (folder, mut reports) = (folder_with([("unused", "")]), Vec::new());
    let names = Vec::from_iter(texts.enumerate().map(|(number, text)| {
        fs::write(folder.path().join(format!("{number}.csv")), text).unwrap();
        reports.push(Vec::new());
        format!("-f {number}.csv")
    }));
    // Windows limits the length of a command line.
    for names in names.chunks(1000) {
        for line in urn_in(&folder, &format!("check {}", names.join(" "))).2.lines() {
            let (name, report) =
                line.trim_start_matches("urn: error: ").split_once(".csv").unwrap_or_default();
            if let Ok(number) = name.parse::<usize>() {
                reports[number].push(report.to_owned());
            }
        }
    }
    reports
}

fn assert_share(what: &str, outcomes: impl Iterator<Item = bool>, least_percent: usize) {
    let (good, all) = outcomes.fold((0, 0), |(good, all), it| (good + usize::from(it), all + 1));
    println!("{what}: {good} of {all}");
    assert!(all > TABLES / 4 && 100 * good >= least_percent * all, "{what}: {good} of {all}");
}

#[test]
fn clean_tables_pass_and_a_fault_is_reported_in_any_row() {
    let mut rng = Rng::with_seed(1);
    let tables = Vec::from_iter((0..TABLES).map(|_| table(&mut rng)));

    let clean = reports(tables.iter().map(|table| &table.clean));
    let passes = |reports: &Vec<String>| matches!(&reports[..], [it] if it.starts_with(": note: "));
    assert_share("clean tables that pass", clean.iter().map(passes), 98);

    let faulty = reports(tables.iter().map(|table| &table.faulty));
    for (names_identifiers, least_percent) in [(true, 98), (false, 75)] {
        let of_kind =
            tables.iter().zip(&faulty).filter(|it| it.0.names_identifiers == names_identifiers);
        let reported = of_kind.map(|(table, reports)| {
            let place = format!(":{}:", table.faulty_line);
            reports.iter().any(|it| it.starts_with(&place) && it.contains(": error: "))
        });
        assert_share(
            &format!("faults reported, names_identifiers = {names_identifiers}"),
            reported,
            least_percent,
        );
    }

    for (table, reports) in tables.iter().zip(&faulty) {
        let number_after = |words| {
            let (_, rest) = reports.last()?.split_once(words)?;
            rest.split([' ', ';']).next()?.parse::<usize>().ok()
        };
        let Some(header) = number_after("the header is line ") else { continue };
        let above = table.faulty.lines().take(header - 1).filter(|line| !line.is_empty()).count();
        let counted =
            number_after("; left out ").filter(|_| reports.concat().contains("above the"));
        assert_eq!(counted.unwrap_or(0), above, "{reports:?} for\n{}", table.faulty);
    }
}
