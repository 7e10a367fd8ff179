// @generated from grammar/*.pest. Renew it with: RENEW=1 cargo test -p urn-peg-tools

use super::class::Class;
use super::expression::*;
use crate::grammar::Rule;

rules! {
    #![inline(always)]

    draft06 = (SOI, namestring, EOI);
    namestring = pair(Rule::namestring, (
        assigned_name,
        ("?", query).optional(),
        ("#", fragment).optional(),
    ));
    assigned_name = pair(Rule::assigned_name, (any_case("urn:"), NID, ":", NSS));
    NID = pair(Rule::NID, fewer_than(33, LDH, (
        alphanum,
        ALPHANUM.or(("-".one_or_more(), alphanum)).one_or_more(),
    )));
    ldh = LDH;
    NSS = pair(Rule::NSS, pchar.one_or_more());
    query = pair(Rule::query, IN_QUERY.or(pchar).zero_or_more());
    fragment = pair(Rule::fragment, IN_QUERY.or(pchar).zero_or_more());
    pchar = PCHAR.or(pct_encoded);
    unreserved = UNRESERVED;
    pct_encoded = pair(Rule::pct_encoded, ("%", ASCII_HEX_DIGIT, ASCII_HEX_DIGIT));
    sub_delims = SUB_DELIMS;
    alphanum = ALPHANUM;
    rfc8141 = (SOI, rfc8141_namestring, EOI);
    rfc8141_namestring = pair(Rule::rfc8141_namestring, (
        rfc8141_assigned_name,
        rq_components,
        ("#", f_component).optional(),
    ));
    rfc8141_assigned_name = pair(Rule::rfc8141_assigned_name, (
        any_case("urn:"),
        NID,
        ":",
        rfc8141_NSS,
    ));
    rfc8141_NSS = pair(Rule::rfc8141_NSS, (pchar, IN_RFC8141_NSS.or(pchar).zero_or_more()));
    rq_components = pair(Rule::rq_components, (
        ("?+", r_component).optional(),
        ("?=", q_component).optional(),
    ));
    r_component = pair(Rule::r_component, (
        pchar,
        IN_RFC8141_NSS.or((not("?="), IN_QUERY.or(pchar))).zero_or_more(),
    ));
    q_component = pair(Rule::q_component, (pchar, IN_QUERY.or(pchar).zero_or_more()));
    f_component = fragment;
    rfc2141 = (SOI, rfc2141_URN, EOI);
    rfc2141_URN = pair(Rule::rfc2141_URN, (any_case("urn:"), rfc2141_NID, ":", rfc2141_NSS));
    rfc2141_NID = pair(Rule::rfc2141_NID, (
        not((any_case("urn"), not(ldh))),
        fewer_than(33, LDH, (alphanum, ldh.zero_or_more())),
    ));
    rfc2141_NSS = pair(Rule::rfc2141_NSS, URN_chars.one_or_more());
    URN_chars = URN_CHARS.or((not("%00"), pct_encoded));
    trans = URN_CHARS;
    #[allow(dead_code, reason = "a class has absorbed it")]
    other = OTHER;
    reserved = RESERVED;
}

// The bytes that a rule matches one at a time: the ranges that a vector tests, then the rest.
pub const ASCII: &Class = &Class::of(&['\0'..='@', 'A'..='Z', '['..='`', 'a'..='z'], "{|}~\u{7f}");
pub const ASCII_ALPHA: &Class = &Class::of(&['A'..='Z', 'a'..='z'], "");
pub const ASCII_DIGIT: &Class = &Class::of(&['0'..='9'], "");
pub const ASCII_HEX_DIGIT: &Class = &Class::of(&['0'..='9', 'A'..='F', 'a'..='f'], "");
pub const ASCII_NONZERO_DIGIT: &Class = &Class::of(&['1'..='9'], "");
pub const LDH: &Class = &Class::of(&['-'..='-', '0'..='9', 'A'..='Z', 'a'..='z'], "");
pub const PCHAR: &Class =
    &Class::of(&['&'..='.', '0'..=';', 'A'..='Z', '_'..='_', 'a'..='z'], "!$=@~");
pub const UNRESERVED: &Class =
    &Class::of(&['-'..='.', '0'..='9', 'A'..='Z', '_'..='_', 'a'..='z'], "~");
pub const SUB_DELIMS: &Class = &Class::of(&[], "!$&'()*+,;=");
pub const ALPHANUM: &Class = &Class::of(&['0'..='9', 'A'..='Z', 'a'..='z'], "");
pub const URN_CHARS: &Class = &Class::of(&['\''..=';', 'A'..='Z', '_'..='_', 'a'..='z'], "!#$=?@");
pub const OTHER: &Class = &Class::of(&['\''..='.', ':'..=';', '_'..='_'], "!$=@");
pub const RESERVED: &Class = &Class::of(&[], "#/?");
pub const IN_QUERY: &Class = &Class::of(&['&'..=';', 'A'..='Z', '_'..='_', 'a'..='z'], "!$=?@~");
pub const IN_RFC8141_NSS: &Class =
    &Class::of(&['&'..=';', 'A'..='Z', '_'..='_', 'a'..='z'], "!$=@~");
