//! The words for each fault: what was found, and what to do.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::slip::{Slip, is_dash};
use super::{Advice, Cause, Details};
use crate::parts::Component;
use crate::spec::Spec;
use crate::text::escape;
use crate::text::visible::{self, quote};

/// The message for an error. If `names_other_spec`, it may start with another spec that accepts the
/// text.
pub(super) fn of(details: &Details, names_other_spec: bool) -> String {
    let Details { fault, advice, .. } = details;
    // A slip other than padding explains the leftmost fault, so the message names the slip instead.
    let (padding, other_slips): (Vec<Slip>, Vec<Slip>) =
        advice.slips.iter().partition(|&&slip| slip == Slip::Padding);
    let mut clauses: Vec<String> = other_slips.iter().map(|slip| slip.message().into()).collect();
    if other_slips.is_empty() {
        clauses.push(of_leftmost_fault(details, names_other_spec));
    } else if let Some(character) = advice.first_escaped {
        let name = visible::name(character);
        let is_in_doubt = matches!(character, '"' | '|') || is_dash(character);
        clauses.push(match is_in_doubt || advice.against_escape.is_some() {
            true => format!("{name} is not allowed; {}", what_to_do(character, advice)),
            false => format!("escape {name} as {}", escape::of(character)),
        });
    }
    clauses.extend(padding.iter().map(|slip| slip.message().into()));
    if advice.is_scheme_doubled && fault.cause != Cause::NidReserved {
        clauses.push("\"urn:\" is written twice".into());
    }
    clauses.join("; also, ")
}

fn of_leftmost_fault(details: &Details, names_other_spec: bool) -> String {
    let Details { spec, fault, .. } = details;
    match (details.specs_to_advise().first(), &fault.cause) {
        // Escaping the character would change the name, so the message first offers the other spec.
        // RFC 2141 is no offer to lead with, since it takes `/` only against its own advice.
        (Some(&other), &Cause::Character(found))
            if fault.component == Component::Nss && other != Spec::Rfc2141 =>
        {
            let message = format!(
                "{spec} allows no '{found}' here; writing it as {} makes a different name",
                escape::of(found)
            );
            match names_other_spec {
                true => format!("{other} takes this URN as it is, but {message}"),
                false => message,
            }
        }
        (_, Cause::BareQuestionMark) if details.was_built_from_parts => format!(
            "under {spec} a query must start with '=' or '+'; for a plain one such as \"lang=en\", \
             call with_q_component, or set q_component on the Builder or the Parts"
        ),
        _ => of_fault(details),
    }
}

fn of_fault(details: &Details) -> String {
    let Details { spec, input, fault, advice, .. } = details;
    let (component, found) = (fault.component, &input[fault.span.clone()]);
    match &fault.cause {
        Cause::Scheme if input.eq_ignore_ascii_case("urn") => {
            "the colon and all the rest are missing; a URN looks like \"urn:example:name\"".into()
        }
        Cause::Scheme => match input.chars().next() {
            None => "the text is empty; a URN looks like \"urn:example:name\"".into(),
            Some(first) if first.is_ascii_alphanumeric() => {
                format!("a URN starts with \"urn:\", but this starts with {}", quote(found))
            }
            Some(first) => {
                format!("a URN starts with \"urn:\", but this starts with {}", visible::name(first))
            }
        },
        Cause::NidLength { .. }
            if input[fault.span.start..].starts_with(':') && !details.was_built_from_parts =>
        {
            format!("the {component} is empty; put one between the two colons, or remove one colon")
        }
        Cause::NidLength { allowed } => format!(
            "the {component} {} must have {} to {} characters, not {}; a URN looks like \"urn:example:name\"",
            quote(found),
            allowed.start(),
            allowed.end(),
            found.len()
        ),
        Cause::NidHyphen => {
            let verb = if input[..fault.span.start].ends_with(':') { "start" } else { "end" };
            format!("the {component} cannot {verb} with '-'; remove it")
        }
        Cause::NidReserved => {
            format!("the {component} {} is reserved; is \"urn:\" written twice?", quote(found))
        }
        Cause::NidCharacter(':') => {
            format!("':' is not allowed in the {component}; give the NID alone, such as \"isbn\"")
        }
        Cause::NidCharacter(_) if !input[fault.span.start..].contains(':') => {
            "a URN needs a NID, a colon and a name, as in \"urn:example:name\", \
                 but this has no second colon"
                .into()
        }
        &Cause::NidCharacter(character) if visible::is_hidden(character) => {
            format!("{} is not allowed in the {component}; remove it", visible::name(character))
        }
        Cause::NidCharacter(character) => format!(
            "{} is not allowed in the {component}, which takes only ASCII letters, digits and '-'; \
                 if the name is yours, replace it with '-', or end the NID before it with ':'; \
                 if someone else defined the name, do not change it, since others expect this spelling",
            visible::name(*character)
        ),
        Cause::MissingColon => {
            format!("the {component} is missing; add ':' and a name, as in \"{input}:name\"")
        }
        Cause::MissingNss => {
            format!("the {component} is missing; add one after \"{}\"", &input[..fault.span.start])
        }
        Cause::Character(char::REPLACEMENT_CHARACTER) => format!(
            "U+FFFD in the {component} stands for a character that was lost in decoding; \
                 copy the URN again from its source"
        ),
        Cause::Character('?') if component == Component::RComponent => {
            format!("\"?=\" would end the {component}; write its '?' as %3F")
        }
        &Cause::Character(character) => {
            let (name, advice) = (visible::name(character), what_to_do(character, advice));
            format!("{name} is not allowed in the {component}; {advice}")
        }
        &Cause::FirstCharacter(character) => {
            let advice = what_to_do(character, advice);
            format!("the {component} cannot start with '{character}'; {advice}")
        }
        Cause::BareQuestionMark => {
            "'?' must be followed by '=' (a query) or '+' (resolver options); \
                 if it is part of the name, write it as %3F"
                .into()
        }
        Cause::SecondHash => "a second '#' is not allowed, since the first starts the fragment; \
                 write each '#' that is plain text as %23"
            .into(),
        Cause::MalformedEscape => {
            let escape = "follow '%' with two hex digits, or write a plain '%' as %25";
            let advice = advice.against_escape.as_deref().unwrap_or(escape);
            format!("{} in the {component} is not an escape; {advice}", quote(found))
        }
        Cause::NulEscape => format!("the escape %00 is not allowed under {spec}; remove it"),
        Cause::EmptyComponent => {
            format!("the {component} is empty; give it text, or remove its delimiter")
        }
        Cause::UnsupportedComponent => {
            format!("a URN has no {component} under {spec}; leave it out, or build under rfc8141")
        }
        Cause::QueryBesideComponents => {
            "under rfc8141 the r- and q-component make the query, and this query differs \
                 from them; set those two, or the query alone"
                .into()
        }
    }
}

/// The choices for a character that is not allowed as it is.
fn what_to_do(character: char, advice: &Advice) -> String {
    let first_choice = match character {
        // FHIR writes an identifier's system and its value as `urn:oid:1.2.3|42`.
        '|' => "the URN may end before it; otherwise ",
        _ if is_dash(character) => "if a hyphen was meant, write '-'; otherwise ",
        _ => "",
    };
    if let Some(warning) = &advice.against_escape {
        return format!("{first_choice}{warning}");
    }
    let may_be_stray = character == '"' || !visible::is_visible(character);
    let remove = if may_be_stray { "remove it, or " } else { "" };
    format!("{first_choice}{remove}write it as {}", escape::of(character))
}
