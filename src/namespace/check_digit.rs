//! Check-digit arithmetic. The grammar has already checked each number's shape.

use alloc::string::String;

/// A number's characters without its hyphens, with `x` as `X`.
pub(super) fn compact(number: &str) -> String {
    number
        .chars()
        .filter(|&character| character != '-')
        .map(|character| character.to_ascii_uppercase())
        .collect()
}

/// All but the check character of a compact number.
pub(super) fn payload(number: &str) -> &str {
    &number[..number.len() - 1]
}

/// For ISBN-10 and ISSN: with weights that fall to 1 at the check character, the sum is 0 mod 11.
pub(super) fn modulo_11(payload: &str) -> char {
    let sum: u32 = digits(payload).rev().zip(2..).map(|(digit, weight)| digit * weight).sum();
    completing(sum, 11)
}

/// For ISBN-13: with weights 1, 3, 1, …, the sum is 0 mod 10.
pub(super) fn modulo_10(payload: &str) -> char {
    let sum: u32 =
        digits(payload).zip([1, 3].into_iter().cycle()).map(|(digit, weight)| digit * weight).sum();
    completing(sum, 10)
}

fn digits(payload: &str) -> impl DoubleEndedIterator<Item = u32> {
    payload.chars().filter_map(|character| character.to_digit(10))
}

fn completing(sum: u32, modulus: u32) -> char {
    char::from_digit(sum.next_multiple_of(modulus) - sum, 10).unwrap_or('X')
}
