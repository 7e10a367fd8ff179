// @generated from grammar/*.pest by tests/generator. Do not edit; renew it with
//     RENEW=1 cargo test --test generator

// Names are the grammar's, and every rule is here even where a class has absorbed it.
#![allow(non_snake_case, dead_code)]

use super::class::Class;
use super::cursor::{Cursor, Step};
use crate::grammar::Rule;

#[inline(always)]
pub fn draft06(c: Cursor) -> Step {
    let c = c.start()?;
    let c = namestring(c)?;
    c.end()
}

#[inline(always)]
pub fn namestring(c: Cursor) -> Step {
    c.pair(Rule::namestring, #[inline(always)] |c| {
        let c = assigned_name(c)?;
        let c = c.optional(#[inline(always)] |c| {
            let c = c.literal(b"?")?;
            query(c)
        })?;
        c.optional(#[inline(always)] |c| {
            let c = c.literal(b"#")?;
            fragment(c)
        })
    })
}

#[inline(always)]
pub fn assigned_name(c: Cursor) -> Step {
    c.pair(Rule::assigned_name, #[inline(always)] |c| {
        let c = c.literal_in_any_case(b"urn")?;
        let c = c.literal(b":")?;
        let c = NID(c)?;
        let c = c.literal(b":")?;
        NSS(c)
    })
}

#[inline(always)]
pub fn NID(c: Cursor) -> Step {
    c.pair(Rule::NID, #[inline(always)] |c| {
        c.fewer_than(33, &LDH, #[inline(always)] |c| {
            let c = c.one_of(&ALPHANUM)?;
            c.one_or_more(&ALPHANUM, #[inline(always)] |c| {
                c.either(#[inline(always)] |c| c.one_of(&ALPHANUM), #[inline(always)] |c| {
                    let c = c.one_or_more(&IN_NID, #[inline(always)] |c| c.literal(b"-"))?;
                    c.one_of(&ALPHANUM)
                })
            })
        })
    })
}

#[inline(always)]
pub fn ldh(c: Cursor) -> Step {
    c.one_of(&LDH)
}

#[inline(always)]
pub fn NSS(c: Cursor) -> Step {
    c.pair(Rule::NSS, #[inline(always)] |c| {
        c.one_or_more(&PCHAR, #[inline(always)] |c| pchar(c))
    })
}

#[inline(always)]
pub fn query(c: Cursor) -> Step {
    c.pair(Rule::query, #[inline(always)] |c| {
        c.zero_or_more(&IN_QUERY, #[inline(always)] |c| {
            c.either(#[inline(always)] |c| c.one_of(&IN_QUERY), #[inline(always)] |c| pchar(c))
        })
    })
}

#[inline(always)]
pub fn fragment(c: Cursor) -> Step {
    c.pair(Rule::fragment, #[inline(always)] |c| {
        c.zero_or_more(&IN_QUERY, #[inline(always)] |c| {
            c.either(#[inline(always)] |c| c.one_of(&IN_QUERY), #[inline(always)] |c| pchar(c))
        })
    })
}

#[inline(always)]
pub fn pchar(c: Cursor) -> Step {
    c.either(#[inline(always)] |c| c.one_of(&PCHAR), #[inline(always)] |c| pct_encoded(c))
}

#[inline(always)]
pub fn unreserved(c: Cursor) -> Step {
    c.one_of(&UNRESERVED)
}

#[inline(always)]
pub fn pct_encoded(c: Cursor) -> Step {
    c.pair(Rule::pct_encoded, #[inline(always)] |c| {
        let c = c.literal(b"%")?;
        let c = c.one_of(&ASCII_HEX_DIGIT)?;
        c.one_of(&ASCII_HEX_DIGIT)
    })
}

#[inline(always)]
pub fn sub_delims(c: Cursor) -> Step {
    c.one_of(&SUB_DELIMS)
}

#[inline(always)]
pub fn alphanum(c: Cursor) -> Step {
    c.one_of(&ALPHANUM)
}

#[inline(always)]
pub fn rfc8141(c: Cursor) -> Step {
    let c = c.start()?;
    let c = rfc8141_namestring(c)?;
    c.end()
}

#[inline(always)]
pub fn rfc8141_namestring(c: Cursor) -> Step {
    c.pair(Rule::rfc8141_namestring, #[inline(always)] |c| {
        let c = rfc8141_assigned_name(c)?;
        let c = rq_components(c)?;
        c.optional(#[inline(always)] |c| {
            let c = c.literal(b"#")?;
            f_component(c)
        })
    })
}

#[inline(always)]
pub fn rfc8141_assigned_name(c: Cursor) -> Step {
    c.pair(Rule::rfc8141_assigned_name, #[inline(always)] |c| {
        let c = c.literal_in_any_case(b"urn")?;
        let c = c.literal(b":")?;
        let c = NID(c)?;
        let c = c.literal(b":")?;
        rfc8141_NSS(c)
    })
}

#[inline(always)]
pub fn rfc8141_NSS(c: Cursor) -> Step {
    c.pair(Rule::rfc8141_NSS, #[inline(always)] |c| {
        let c = pchar(c)?;
        c.zero_or_more(&IN_RFC8141_NSS, #[inline(always)] |c| {
            c.either(#[inline(always)] |c| c.one_of(&IN_RFC8141_NSS), #[inline(always)] |c| pchar(c))
        })
    })
}

#[inline(always)]
pub fn rq_components(c: Cursor) -> Step {
    c.pair(Rule::rq_components, #[inline(always)] |c| {
        let c = c.optional(#[inline(always)] |c| {
            let c = c.literal(b"?+")?;
            r_component(c)
        })?;
        c.optional(#[inline(always)] |c| {
            let c = c.literal(b"?=")?;
            q_component(c)
        })
    })
}

#[inline(always)]
pub fn r_component(c: Cursor) -> Step {
    c.pair(Rule::r_component, #[inline(always)] |c| {
        let c = pchar(c)?;
        c.zero_or_more(&IN_RFC8141_NSS, #[inline(always)] |c| {
            let c = c.not(#[inline(always)] |c| c.literal(b"?="))?;
            c.either(#[inline(always)] |c| c.one_of(&IN_QUERY), #[inline(always)] |c| pchar(c))
        })
    })
}

#[inline(always)]
pub fn q_component(c: Cursor) -> Step {
    c.pair(Rule::q_component, #[inline(always)] |c| {
        let c = pchar(c)?;
        c.zero_or_more(&IN_QUERY, #[inline(always)] |c| {
            c.either(#[inline(always)] |c| c.one_of(&IN_QUERY), #[inline(always)] |c| pchar(c))
        })
    })
}

#[inline(always)]
pub fn f_component(c: Cursor) -> Step {
    fragment(c)
}

#[inline(always)]
pub fn rfc2141(c: Cursor) -> Step {
    let c = c.start()?;
    let c = rfc2141_URN(c)?;
    c.end()
}

#[inline(always)]
pub fn rfc2141_URN(c: Cursor) -> Step {
    c.pair(Rule::rfc2141_URN, #[inline(always)] |c| {
        let c = c.literal_in_any_case(b"urn:")?;
        let c = rfc2141_NID(c)?;
        let c = c.literal(b":")?;
        rfc2141_NSS(c)
    })
}

#[inline(always)]
pub fn rfc2141_NID(c: Cursor) -> Step {
    c.pair(Rule::rfc2141_NID, #[inline(always)] |c| {
        let c = c.not(#[inline(always)] |c| {
            let c = c.literal_in_any_case(b"urn")?;
            c.not(#[inline(always)] |c| c.one_of(&LDH))
        })?;
        c.fewer_than(33, &LDH, #[inline(always)] |c| {
            let c = c.one_of(&ALPHANUM)?;
            c.zero_or_more(&LDH, #[inline(always)] |c| c.one_of(&LDH))
        })
    })
}

#[inline(always)]
pub fn rfc2141_NSS(c: Cursor) -> Step {
    c.pair(Rule::rfc2141_NSS, #[inline(always)] |c| {
        c.one_or_more(&URN_CHARS, #[inline(always)] |c| URN_chars(c))
    })
}

#[inline(always)]
pub fn URN_chars(c: Cursor) -> Step {
    c.either(#[inline(always)] |c| c.one_of(&URN_CHARS), #[inline(always)] |c| {
        let c = c.not(#[inline(always)] |c| c.literal(b"%00"))?;
        pct_encoded(c)
    })
}

#[inline(always)]
pub fn trans(c: Cursor) -> Step {
    c.one_of(&URN_CHARS)
}

#[inline(always)]
pub fn other(c: Cursor) -> Step {
    c.one_of(&OTHER)
}

#[inline(always)]
pub fn reserved(c: Cursor) -> Step {
    c.one_of(&RESERVED)
}

#[inline(always)]
pub fn experimental_nid(c: Cursor) -> Step {
    c.pair(Rule::experimental_nid, #[inline(always)] |c| {
        let c = c.literal_in_any_case(b"x-")?;
        c.zero_or_more(&LDH, #[inline(always)] |c| c.one_of(&LDH))
    })
}

#[inline(always)]
pub fn short_nid(c: Cursor) -> Step {
    c.pair(Rule::short_nid, #[inline(always)] |c| {
        c.repeat(1..=2, #[inline(always)] |c| c.one_of(&LDH))
    })
}

#[inline(always)]
pub fn country_nid(c: Cursor) -> Step {
    c.pair(Rule::country_nid, #[inline(always)] |c| {
        let c = c.repeat(2..=2, #[inline(always)] |c| c.one_of(&ASCII_ALPHA))?;
        let c = c.literal(b"-")?;
        c.zero_or_more(&LDH, #[inline(always)] |c| c.one_of(&LDH))
    })
}

#[inline(always)]
pub fn false_informal_nid(c: Cursor) -> Step {
    c.pair(Rule::false_informal_nid, #[inline(always)] |c| {
        let c = c.literal_in_any_case(b"urn-")?;
        let c = c.not(#[inline(always)] |c| {
            let c = c.one_of(&ASCII_NONZERO_DIGIT)?;
            let c = c.zero_or_more(&ASCII_DIGIT, #[inline(always)] |c| c.one_of(&ASCII_DIGIT))?;
            c.not(#[inline(always)] |c| c.one_of(&LDH))
        })?;
        c.zero_or_more(&LDH, #[inline(always)] |c| c.one_of(&LDH))
    })
}

#[inline(always)]
pub fn uuid(c: Cursor) -> Step {
    c.pair(Rule::uuid, #[inline(always)] |c| {
        let c = c.repeat(8..=8, #[inline(always)] |c| c.one_of(&ASCII_HEX_DIGIT))?;
        let c = c.repeat(3..=3, #[inline(always)] |c| {
            let c = c.literal(b"-")?;
            c.repeat(4..=4, #[inline(always)] |c| c.one_of(&ASCII_HEX_DIGIT))
        })?;
        let c = c.literal(b"-")?;
        c.repeat(12..=12, #[inline(always)] |c| c.one_of(&ASCII_HEX_DIGIT))
    })
}

#[inline(always)]
pub fn isbn(c: Cursor) -> Step {
    c.either(#[inline(always)] |c| isbn13(c), #[inline(always)] |c| isbn10(c))
}

#[inline(always)]
pub fn isbn13(c: Cursor) -> Step {
    c.pair(Rule::isbn13, #[inline(always)] |c| {
        let c = c.one_of(&ASCII_DIGIT)?;
        c.repeat(12..=12, #[inline(always)] |c| {
            let c = c.optional(#[inline(always)] |c| c.literal(b"-"))?;
            c.one_of(&ASCII_DIGIT)
        })
    })
}

#[inline(always)]
pub fn isbn10(c: Cursor) -> Step {
    c.pair(Rule::isbn10, #[inline(always)] |c| {
        let c = c.repeat(9..=9, #[inline(always)] |c| {
            let c = c.one_of(&ASCII_DIGIT)?;
            c.optional(#[inline(always)] |c| c.literal(b"-"))
        })?;
        c.one_of(&CHECK_CHARACTER)
    })
}

#[inline(always)]
pub fn issn(c: Cursor) -> Step {
    c.pair(Rule::issn, #[inline(always)] |c| {
        let c = c.repeat(4..=4, #[inline(always)] |c| c.one_of(&ASCII_DIGIT))?;
        let c = c.optional(#[inline(always)] |c| c.literal(b"-"))?;
        let c = c.repeat(3..=3, #[inline(always)] |c| c.one_of(&ASCII_DIGIT))?;
        c.one_of(&CHECK_CHARACTER)
    })
}

#[inline(always)]
pub fn isni(c: Cursor) -> Step {
    c.pair(Rule::isni, #[inline(always)] |c| {
        let c = c.repeat(15..=15, #[inline(always)] |c| c.one_of(&ASCII_DIGIT))?;
        c.one_of(&CHECK_CHARACTER)
    })
}

#[inline(always)]
pub fn check_character(c: Cursor) -> Step {
    c.one_of(&CHECK_CHARACTER)
}

#[inline(always)]
pub fn oid(c: Cursor) -> Step {
    c.pair(Rule::oid, #[inline(always)] |c| {
        let c = oid_number(c)?;
        c.zero_or_more(&NO_BYTES, #[inline(always)] |c| {
            let c = c.literal(b".")?;
            oid_number(c)
        })
    })
}

#[inline(always)]
pub fn oid_number(c: Cursor) -> Step {
    c.either(#[inline(always)] |c| c.literal(b"0"), #[inline(always)] |c| {
        let c = c.one_of(&ASCII_NONZERO_DIGIT)?;
        c.zero_or_more(&ASCII_DIGIT, #[inline(always)] |c| c.one_of(&ASCII_DIGIT))
    })
}

#[inline(always)]
pub fn nbn(c: Cursor) -> Step {
    c.pair(Rule::nbn, #[inline(always)] |c| {
        let c = c.repeat(2..=2, #[inline(always)] |c| c.one_of(&ASCII_ALPHA))?;
        let c = c.zero_or_more(&NO_BYTES, #[inline(always)] |c| {
            let c = c.literal(b":")?;
            c.one_or_more(&ALPHANUM, #[inline(always)] |c| c.one_of(&ALPHANUM))
        })?;
        let c = c.literal(b"-")?;
        c.one_or_more(&IN_NBN, #[inline(always)] |c| {
            c.either(#[inline(always)] |c| c.one_of(&IN_NBN), #[inline(always)] |c| pchar(c))
        })
    })
}

#[inline(always)]
pub fn prefixed_name(c: Cursor) -> Step {
    c.pair(Rule::prefixed_name, #[inline(always)] |c| {
        let c = c.one_or_more(&ALPHANUM, #[inline(always)] |c| c.one_of(&ALPHANUM))?;
        let c = c.zero_or_more(&NO_BYTES, #[inline(always)] |c| {
            let c = c.one_of(&IN_PREFIXED_NAME)?;
            c.one_or_more(&ALPHANUM, #[inline(always)] |c| c.one_of(&ALPHANUM))
        })?;
        let c = c.literal(b"-")?;
        c.one_or_more(&IN_NBN, #[inline(always)] |c| {
            c.either(#[inline(always)] |c| c.one_of(&IN_NBN), #[inline(always)] |c| pchar(c))
        })
    })
}

// The bytes that each rule matches one at a time.
static NO_BYTES: Class = Class::of(b"");
static ASCII_ALPHA: Class = Class::of(b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
static ASCII_DIGIT: Class = Class::of(b"0123456789");
static ASCII_HEX_DIGIT: Class = Class::of(b"0123456789ABCDEFabcdef");
static ASCII_NONZERO_DIGIT: Class = Class::of(b"123456789");
static LDH: Class = Class::of(b"-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
static PCHAR: Class = Class::of(b"!$&'()*+,-.0123456789:;=@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~");
static UNRESERVED: Class = Class::of(b"-.0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~");
static SUB_DELIMS: Class = Class::of(b"!$&'()*+,;=");
static ALPHANUM: Class = Class::of(b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
static URN_CHARS: Class = Class::of(b"!#$'()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz");
static OTHER: Class = Class::of(b"!$'()*+,-.:;=@_");
static RESERVED: Class = Class::of(b"#/?");
static CHECK_CHARACTER: Class = Class::of(b"0123456789Xx");
static OID_NUMBER: Class = Class::of(b"0");
static IN_NID: Class = Class::of(b"-");
static IN_QUERY: Class = Class::of(b"!$&'()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~");
static IN_RFC8141_NSS: Class = Class::of(b"!$&'()*+,-./0123456789:;=@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~");
static IN_NBN: Class = Class::of(b"!#$&'()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz~");
static IN_PREFIXED_NAME: Class = Class::of(b"+:");
