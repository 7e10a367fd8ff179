//! The first edition of the built-in equivalence rules.
//!
//! People store the keys that these give, so this file is frozen, as are the shapes that it
//! takes from `grammar/namespaces.pest`. A new or changed rule goes into a new edition.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::key::upper_case_escapes;
use crate::nss::check_digit::{compact, modulo_10, modulo_11, payload};
use crate::recognizer::{Production, shapes};

/// Applies the rule of `nid`, if it has one. `None` leaves the NSS as it is.
#[rustfmt::skip]
pub(super) fn apply(nid: &str, nss: &str) -> Option<String> {
    match nid {
        "adid"     => fold(nss),                              // RFC 8107
        "alert"    => fold(nss),                              // RFC 7462
        "ccsds"    => fold_segments(nss, 1),                  // RFC 7738
        "clei"     => fold(nss),                              // RFC 4152
        "ddi"      => fold_segments(nss, 1),                  // RFC 9517
        "doi"      => fold(nss),                              // IANA template
        "dvb"      => fold(nss),                              // RFC 5328
        "ebu"      => fold_segments(nss, 1),                  // RFC 5174
        "eidr"     => fold(nss),                              // RFC 7972
        "etsi"     => fold(nss),                              // RFC 8515
        "fdc"      => fold_segments(nss, 1),                  // RFC 4198
        "gsma"     => imei(nss),                              // RFC 7254
        "hbbtv"    => fold(nss),                              // RFC 7528
        "ieee"     => fold(nss),                              // RFC 8069
        "ietf"     => fold_under(nss, IETF_SERIES),           // RFC 2648, RFC 3553
        "isan"     => fold(nss),                              // RFC 4246
        "isbn"     => isbn(nss),                              // IANA template, RFC 3187
        "isni"     => isni(nss),                              // IANA template
        "iso"      => fold(nss),                              // RFC 5141
        "issn"     => issn(nss),                              // IANA template
        "ivis"     => fold(nss),                              // RFC 4617
        "lex"      => fold(nss),                              // RFC 9676
        "mef"      => fold(nss),                              // RFC 7818
        "meta"     => fold_prefix(nss, &shapes::prefixed_name), // IANA template
        "mpeg"     => fold_segments(nss, 1),                  // RFC 3614
        "mrn"      => fold_segments(nss, 2),                  // IANA template
        "nan"      => fold_prefix(nss, &shapes::prefixed_name), // IANA template
        "nbn"      => fold_prefix(nss, &shapes::nbn),           // RFC 8458
        "newsml"   => fold(nss),                              // RFC 3085
        "nzl"      => fold(nss),                              // RFC 4350
        "ogf"      => fold_segments(nss, 1),                  // RFC 6453
        "oipf"     => fold(nss),                              // RFC 6893
        "onem2m"   => fold(nss),                              // IANA template
        "onf"      => fold(nss),                              // IANA template
        "pin"      => fold(nss),                              // RFC 3043
        "s1000d"   => fold(nss),                              // RFC 4688
        "service"  => fold(nss),                              // RFC 5031
        "smpte"    => fold_under(nss, &["ul"]),               // RFC 5119
        "stalwart" => fold(nss),                              // IANA template
        "trivore"  => fold(nss),                              // IANA template
        "tva"      => fold_segments(nss, 1),                  // RFC 4195
        "uci"      => fold_prefix(nss, &shapes::prefixed_name), // RFC 4179
        "urn-3"    => fold(nss),                              // IANA template
        "urn-7"    => fold(nss),                              // RFC 6050
        "uuid"     => uuid(nss),                              // RFC 4122 §3, RFC 9562 §4
        _ => None,
    }
}

/// `params` is not among them: its names are case-sensitive.
const IETF_SERIES: &[&str] = &["rfc", "fyi", "std", "bcp", "id", "mtg"];

/// Folds the letters before `end` to lower case, except the hex digits of escapes.
pub(super) fn fold_to(nss: &str, end: usize) -> Option<String> {
    // No early exit, so that the compiler can test many bytes at once.
    let has_upper_case =
        nss[..end].bytes().fold(false, |found, byte| found | byte.is_ascii_uppercase());
    has_upper_case.then(|| {
        let mut folded = String::from(nss);
        folded[..end].make_ascii_lowercase();
        upper_case_escapes(&mut folded);
        folded
    })
}

pub(super) fn fold(nss: &str) -> Option<String> {
    fold_to(nss, nss.len())
}

/// Folds the first `count` segments, if more follows them.
fn fold_segments(nss: &str, count: usize) -> Option<String> {
    fold_to(nss, nss.match_indices(':').nth(count - 1)?.0)
}

/// Folds what precedes the first hyphen, if the NSS has this shape.
pub(super) fn fold_prefix(nss: &str, shape: &dyn Production) -> Option<String> {
    fold_to(nss, nss.find('-')?).filter(|_| shape.matches(nss))
}

/// Folds the whole NSS, if its first segment is one of these and more follows.
fn fold_under(nss: &str, first_segments: &[&str]) -> Option<String> {
    if is_under(nss, first_segments) { fold(nss) } else { None }
}

fn is_under(nss: &str, first_segments: &[&str]) -> bool {
    nss.split_once(':').is_some_and(|(first, _)| {
        first_segments.iter().any(|name| name.eq_ignore_ascii_case(first))
    })
}

fn uuid(nss: &str) -> Option<String> {
    fold(nss).filter(|_| shapes::uuid.matches(nss))
}

pub(super) fn imei(nss: &str) -> Option<String> {
    is_under(nss, &["imei"]).then(|| {
        let folded = fold(nss).unwrap_or_else(|| nss.into());
        folded.split(';').filter(|&parameter| parameter != "vers=0").collect::<Vec<_>>().join(";")
    })
}

fn isbn(nss: &str) -> Option<String> {
    let number = shapes::isbn.matches(nss).then(|| compact(nss))?;
    // A mistyped ISBN-10 is not converted: its new check digit would hide the mistake.
    if shapes::isbn10.matches(nss) && number.ends_with(modulo_11(payload(&number))) {
        let payload = format!("978{}", payload(&number));
        return Some(format!("{payload}{}", modulo_10(&payload)));
    }
    Some(number)
}

fn issn(nss: &str) -> Option<String> {
    let mut number = shapes::issn.matches(nss).then(|| compact(nss))?;
    number.insert(4, '-');
    Some(number)
}

fn isni(nss: &str) -> Option<String> {
    shapes::isni.matches(nss).then(|| compact(nss))
}
