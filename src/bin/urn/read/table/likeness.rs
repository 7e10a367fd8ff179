//! Compares a row above the URNs with the data below it, to tell whether it is data too.

use super::label::{has_value, is_number, is_year};
use super::sample::Sample;
use super::splitter::Row;

/// How many rows with URNs show what the table's other columns hold.
const ROWS_COMPARED: usize = 50;

/// How many more of the row's cells are like their columns than like labels.
pub fn likeness(row: &Row, sample: &Sample) -> i64 {
    // pandas labels its unnamed columns `0,1,2`.
    if counts_from(0, row.texts().filter(|it| !it.is_empty())) {
        return 0;
    }
    let data = Vec::from_iter(sample.rows.iter().filter(|it| it.has_urn()).take(ROWS_COMPARED));
    let counts_from_one = counts_from(1, row.texts().filter(|it| is_number(it)));
    let each = row.texts().enumerate().filter(|(_, text)| has_value(text));
    each.map(|(column, text)| {
        let below =
            Vec::from_iter(data.iter().map(|it| it.text(column)).filter(|it| has_value(it)));
        let has_only_years = below.len() > 1 && below.iter().all(|it| is_year(it));
        // Above `urn:ex:a,120,340`, the numbers of `link,2023,2024` and `link,1,2` may be labels.
        let shows_nothing = is_year(text) && !has_only_years
            || counts_from_one && is_number(text) && below.iter().all(|it| it.len() > text.len());
        if shows_nothing { 0 } else { vote(text, &below) }
    })
    .sum()
}

/// 1 if the cell is like the values below it, -1 if it is like their label, and otherwise 0.
fn vote(text: &[u8], below: &[&[u8]]) -> i64 {
    let are_most =
        |test: &fn(&[u8]) -> bool| 2 * below.iter().filter(|it| test(it)).count() > below.len();
    match [is_date, is_plain_number, is_link].into_iter().find(are_most) {
        Some(is_of_kind) if is_of_kind(text) => 1,
        _ if below.contains(&text) => 1,
        Some(_) => -1,
        None => 0,
    }
}

fn counts_from<'a>(first: usize, texts: impl Iterator<Item = &'a [u8]>) -> bool {
    texts.zip(first..).all(|(text, number)| text == number.to_string().as_bytes())
}

/// True of `2024-12-25`, `25.12.2024` and `12:00:00`, but not of `1,234.50`.
fn is_date(text: &[u8]) -> bool {
    is_number(text) && b"-./:".iter().any(|sign| text.iter().filter(|&it| it == sign).count() == 2)
}

fn is_plain_number(text: &[u8]) -> bool {
    is_number(text) && !is_date(text)
}

fn is_link(text: &[u8]) -> bool {
    text.starts_with(b"http://") || text.starts_with(b"https://")
}
