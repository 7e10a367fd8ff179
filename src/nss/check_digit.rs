//! Check-digit arithmetic. The grammar has already checked each number's shape.

use alloc::string::String;

use crate::recognizer::Production;
use crate::recognizer::nss::nbn::without_check_digit;

/// A number's characters without its hyphens, with `x` as `X`.
pub(crate) fn compact(number: &str) -> String {
    number
        .chars()
        .filter(|&character| character != '-')
        .map(|character| character.to_ascii_uppercase())
        .collect()
}

/// All but the check character of a compact number.
pub(crate) fn payload(number: &str) -> &str {
    &number[..number.len() - 1]
}

/// For ISBN-10 and ISSN: with weights that fall to 1 at the check character, the sum is 0 mod 11.
pub(crate) fn modulo_11(payload: &str) -> char {
    let sum: u32 = digits(payload).rev().zip(2..).map(|(digit, weight)| digit * weight).sum();
    digit_to_complete(sum, 11)
}

/// For ISBN-13: with weights 1, 3, 1, …, the sum is 0 mod 10.
pub(crate) fn modulo_10(payload: &str) -> char {
    let sum: u32 =
        digits(payload).zip([1, 3].into_iter().cycle()).map(|(digit, weight)| digit * weight).sum();
    digit_to_complete(sum, 10)
}

pub(super) fn isbn(nss: &str) -> Option<char> {
    let number = compact(nss);
    Some(if number.len() == 13 { modulo_10(payload(&number)) } else { modulo_11(payload(&number)) })
}

pub(super) fn issn(nss: &str) -> Option<char> {
    Some(modulo_11(payload(nss)))
}

/// ISO 7064 MOD 11-2: with weights that halve to 1 at the check character, the sum is 1 mod 11.
pub(super) fn isni(nss: &str) -> Option<char> {
    let sum = digits(payload(nss)).fold(0, |sum, digit| (sum + digit) * 2);
    Some(digit_to_complete(sum + 10, 11))
}

/// The German National Library's rule. `None` for another country's name, for one that has no
/// check digit, and for a character that the rule gives no number.
pub(super) fn nbn(nss: &str) -> Option<char> {
    const CHARACTERS: &str = "0123456789abcdefghijklmnopqrstuvwxyz-:_/.+";
    #[rustfmt::skip]
    const NUMBERS: [u8; CHARACTERS.len()] = [
        1, 2, 3, 4, 5, 6, 7, 8, 9, 41,
        18, 14, 19, 15, 16, 21, 22, 23, 24, 25, 42, 26, 27,
        13, 28, 29, 31, 12, 32, 33, 11, 34, 35, 36, 37, 38,
        39, 17, 43, 45, 47, 49,
    ];
    let is_checked = nss.get(..3)?.eq_ignore_ascii_case("de:")
        && nss.ends_with(|last: char| last.is_ascii_digit())
        && !without_check_digit.matches(nss);
    if !is_checked {
        return None;
    }
    let (mut sum, mut place, mut last) = (0u128, 0, 1);
    for character in "urn:nbn:".chars().chain(payload(nss).chars()) {
        let number = NUMBERS[CHARACTERS.find(character.to_ascii_lowercase())?];
        // Each decimal digit of the number counts on its own. No number in the table contains a 0,
        // so a 0 here only means that the number is below ten.
        for digit in [number / 10, number % 10].into_iter().filter(|&digit| digit != 0) {
            (place, last) = (place + 1, digit.into());
            sum += place * last;
        }
    }
    char::from_digit((sum / last % 10) as u32, 10)
}

fn digits(payload: &str) -> impl DoubleEndedIterator<Item = u32> {
    payload.chars().filter_map(|character| character.to_digit(10))
}

/// The digit that raises `sum` to a multiple of `modulus`. `X` stands for ten.
fn digit_to_complete(sum: u32, modulus: u32) -> char {
    char::from_digit(sum.next_multiple_of(modulus) - sum, 10).unwrap_or('X')
}
