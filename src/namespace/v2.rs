//! The second edition of the built-in equivalence rules, as a diff from the first.
//!
//! People store the keys that these give, so this file is frozen, as is `namespaces_v2.pest`.

use alloc::string::String;

use super::v1::{self, fold, fold_prefix, fold_to, imei};
use crate::recognizer::{Production, shapes};
use crate::text::decode::decode_bytes;
use crate::text::escape;

/// Applies the rule of `nid`, if it has one. `None` leaves the NSS as it is.
#[rustfmt::skip]
pub(super) fn apply(nid: &str, nss: &str) -> Option<String> {
    match nid {
        "doi"    => doi(nss),                                                 // IANA template
        "gs1"    => fold_to(nss, shapes::gs1_literals.prefix_length(nss.as_ref())?), // IANA template
        "gsma"   => imei(nss).filter(|_| shapes::imei.matches(nss)),          // RFC 7254 §3
        "meta"   => fold_prefix(nss, &shapes::meta),                          // IANA template
        "nan"    => fold_prefix(nss, &shapes::nan),                           // IANA template
        "newsml" => newsml(nss),                                              // RFC 3085 §2
        "uci"    => fold_prefix(nss, &shapes::uci),                           // RFC 4179 §2
        "urn-6"  => fold_first_of_name(nss),                                  // IANA template
        _ => v1::apply(nid, nss),
    }
}

/// Removes the escapes, folds, and writes the DOI in the one way that every spec accepts.
fn doi(nss: &str) -> Option<String> {
    if !shapes::doi.matches(nss) {
        return fold(nss);
    }
    let mut key = String::new();
    for byte in decode_bytes(nss).ok()?.iter().map(u8::to_ascii_lowercase) {
        match shapes::in_every_spec.prefix_length(&[byte]) {
            Some(_) => key.push(byte.into()),
            None => escape::push_byte(&mut key, byte),
        }
    }
    Some(key)
}

fn newsml(nss: &str) -> Option<String> {
    let compared =
        &nss[..shapes::newsml_before_update.prefix_length(nss.as_bytes()).unwrap_or(nss.len())];
    Some(fold(compared).unwrap_or_else(|| compared.into()))
}

/// Folds the first letter of the name if it is ASCII. The case of other letters could change with
/// Unicode's version.
fn fold_first_of_name(nss: &str) -> Option<String> {
    let name = shapes::urn_6_before_name.prefix_length(nss.as_bytes())?;
    let mut folded = String::from(nss);
    folded[name..=name].make_ascii_lowercase();
    Some(folded)
}
