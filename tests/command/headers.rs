//! Seeded tables whose header is known, each checked clean and with one fault in any row.

use std::fs;

use fastrand::Rng;

use crate::{folder_with, requoted, urn_in};

const TABLES: usize = 4000;

const NAMES_FOR_IDENTIFIERS: &str = "URN|urn|id|Item ID|ItemUrn|object_uri|dc:identifier|old URN";
const OTHER_NAMES: &str = "link|ref|Name|Resource|target|Key|field_10010|a:Item<1>/a:link<1>";
const LABELS: &str = "title|Year|note|count|Shelf mark|owner||||2023|2024|1";
const TITLES: &str = "Holdings|Our URNs|Report, spring|Report;2024|Exported;2024-12-25|# made today|\
                      #IMPORTANT!|Holdings;#N/A|#REF!|Stock list 2024";
const KEYS_AND_VALUES: &str =
    "Batch ID;B-7|Made by;Ann|job_id;J12|Saved;2024-12-25T10:00:00Z|Account;123456|Shelves by ID";
const FAULTS: &str = "TBD|URN isbn:0451450523|urn example a|example:b|isbn:1|urn:example:a b|\
                      see above|0451450523|#REF!|unknown|rn:example:a|urn:x|no id|lost URN";
/// What another column may hold.
const VALUES: [&str; 5] =
    ["Maps|Rooms|Old prints", "1|25|1968", "yes|no|n/a", "late||", "2024-12-25|2025-01-06"];

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(Vec::from_iter(choices.split('|'))).unwrap()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Plain,
    /// A column's label is `1`, which is like the data below it.
    NumberAsLabel,
    KeysAndValues,
    OneColumn,
    NoHeader,
}

struct Table {
    shape: Shape,
    clean: String,
    faulty: String,
    /// The header's cell above the URNs.
    label: &'static str,
    first_line_of_data: usize,
    faulty_line: usize,
}

fn table(rng: &mut Rng) -> Table {
    use Shape::*;
    let mut shape = rng.choice([Plain, Plain, Plain, KeysAndValues, OneColumn, NoHeader]).unwrap();
    let width = if shape == OneColumn { 1 } else { rng.usize(2..6) };
    let (urn_column, delimiter, pads_titles) =
        (rng.usize(..width), pick(rng, ",|;|\t"), rng.bool());
    let (mut rows, mut label) = (Vec::new(), "");
    if shape != NoHeader {
        let titles = (0..rng.choice([0, 0, 1, 1, 2]).unwrap()).map(|_| TITLES);
        let keys = (0..rng.usize(1..4)).map(|_| KEYS_AND_VALUES).filter(|_| shape == KeysAndValues);
        for choices in titles.chain(keys) {
            let mut row = Vec::from_iter(pick(rng, choices).split(';'));
            row.resize(if pads_titles { width } else { row.len() }, "");
            rows.push(row);
            rows.extend(rng.bool().then(Vec::new));
        }
        let names = rng.choice([NAMES_FOR_IDENTIFIERS, OTHER_NAMES]).unwrap();
        let mut header = Vec::from_iter((0..width).map(|_| pick(rng, LABELS)));
        label = pick(rng, names);
        header[urn_column] = label;
        if shape == Plain && header.contains(&"1") {
            shape = NumberAsLabel;
        }
        rows.push(header);
    }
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
    let faulty = text(&rows);
    Table { shape, clean, faulty, label, first_line_of_data: first + 1, faulty_line: at + 1 }
}

/// What `urn check` says of one table.
#[derive(Debug, Default)]
struct Said {
    /// The line of each fault that is reported.
    faults: Vec<usize>,
    hint: String,
    note: String,
}

fn check<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<Said> {
    let (folder, mut all) = (folder_with([("unused", "")]), Vec::new());
    let names = Vec::from_iter(texts.enumerate().map(|(number, text)| {
        fs::write(folder.path().join(format!("{number}.csv")), text).unwrap();
        all.push(Said::default());
        format!("-f {number}.csv")
    }));
    // Windows limits the length of a command line.
    for names in names.chunks(1000) {
        let (code, _, reports) = urn_in(&folder, &format!("check {}", names.join(" ")));
        let refusals = Vec::from_iter(reports.lines().filter(|it| it.starts_with("urn: error: ")));
        assert!(code < 2, "a wrong guess must not end the reading: {refusals:?}");
        for (name, report) in reports.lines().filter_map(|line| line.split_once(".csv:")) {
            let Ok(number) = name.parse::<usize>() else { continue };
            match report.split_once(':').unwrap() {
                (" hint", hint) => all[number].hint += hint,
                (" note", note) => all[number].note += note,
                (line, _) => all[number].faults.push(line.parse().unwrap()),
            }
        }
    }
    all
}

fn tables() -> Vec<Table> {
    let mut rng = Rng::with_seed(1);
    Vec::from_iter((0..TABLES).map(|_| table(&mut rng)))
}

fn assert_share(what: String, outcomes: impl Iterator<Item = bool>, least_percent: usize) {
    let (good, all) = outcomes.fold((0, 0), |(good, all), it| (good + usize::from(it), all + 1));
    println!("{what}: {good} of {all}");
    assert!(all > TABLES / 20 && 100 * good >= least_percent * all, "{what}: {good} of {all}");
}

#[test]
fn most_clean_tables_pass_and_a_wrong_guess_only_reports_labels_with_a_hint() {
    use Shape::*;
    let tables = tables();
    let results = Vec::from_iter(tables.iter().zip(check(tables.iter().map(|it| &it.clean))));
    for (shape, least_percent) in
        [(Plain, 98), (NumberAsLabel, 88), (KeysAndValues, 77), (OneColumn, 90), (NoHeader, 100)]
    {
        let of_shape = results.iter().filter(|(table, _)| table.shape == shape);
        let passes = of_shape.map(|(_, said)| said.faults.is_empty() && said.hint.is_empty());
        assert_share(format!("clean tables that pass, {shape:?}"), passes, least_percent);
    }
    for (table, said) in results.iter().filter(|(_, said)| !said.faults.is_empty()) {
        let header = table.first_line_of_data - 1;
        let advice = format!("if line {header} is the header, pass --column '{}'", table.label);
        let is_settled = said.hint.contains(&requoted(&advice));
        assert!(said.faults.last() == Some(&header) && is_settled, "{said:?} for\n{}", table.clean);
    }
}

#[test]
fn a_fault_is_reported_in_any_row() {
    let tables = tables();
    let said = check(tables.iter().map(|it| &it.faulty));
    let is_reported = |(table, said): (&Table, &Said)| said.faults.contains(&table.faulty_line);
    for (labels, least_percent) in [(NAMES_FOR_IDENTIFIERS, 99), (OTHER_NAMES, 98), ("", 92)] {
        let has_label = |table: &Table| labels.split('|').any(|it| it == table.label);
        let reported = tables.iter().zip(&said).filter(|it| has_label(it.0)).map(is_reported);
        assert_share(format!("faults reported below {labels:?}"), reported, least_percent);
    }
    // Only the first row of data can be taken for the header.
    for (table, said) in tables.iter().zip(&said).filter(|&it| !is_reported(it)) {
        assert_eq!(table.faulty_line, table.first_line_of_data, "{said:?} for\n{}", table.faulty);
    }
}

#[test]
fn the_note_names_the_header_and_counts_the_rows_above_it() {
    let tables = tables();
    for (table, Said { note, .. }) in tables.iter().zip(check(tables.iter().map(|it| &it.faulty))) {
        let filled = |line: &str| line.split([',', ';', '\t']).filter(|it| !it.is_empty()).count();
        let is_lone_column = table.shape == Shape::OneColumn
            || table.faulty.replace("n/a", "").lines().all(|it| filled(it) == 1);
        let header = match note.split_once("the header is line ") {
            Some((_, rest)) => rest.split(';').next().unwrap().parse().unwrap(),
            // A lone column with no header leaves nothing to tell.
            None if note.contains("there is no header") || is_lone_column => 1,
            None => panic!("the note is {note:?} for\n{}", table.faulty),
        };
        let expected =
            match table.faulty.lines().take(header - 1).filter(|it| filled(it) > 0).count() {
                0 => None,
                1 => Some("left out 1 row above the header".to_owned()),
                rows => Some(format!("left out {rows} rows above the header")),
            };
        let clause = note.split("; ").find(|clause| clause.ends_with("above the header"));
        assert_eq!(clause, expected.as_deref(), "for\n{}", table.faulty);
    }
}
