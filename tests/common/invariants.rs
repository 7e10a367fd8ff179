//! What must hold for any input. The property tests and the fuzzer both call these.

use std::borrow::Cow;

use urn_peg::namespace::{Rules, WarningKind};
use urn_peg::{Builder, Component, Error, Rfc2141Urn, Rfc8141Urn, Spec, Urn, decode, decode_bytes};

/// pest and the recognizer agree in verdict, parts and key, and what they give is sound.
pub fn engines_agree(spec: Spec, text: &str) {
    let parsed = spec.parse(text); // the one call here that runs pest
    let parsed = parsed.as_ref().map_err(Error::clone);
    assert_eq!(spec.is_valid(text), parsed.is_ok(), "{spec} {text:?}");
    assert_eq!(spec.split(text), parsed.clone().map(Urn::parts), "{spec} {text:?}");
    assert_eq!(spec.key(text), parsed.clone().map(|urn| urn.key().into()), "{spec} {text:?}");
    let recognized = spec.recognize(text);
    let owned = recognized.map(|urn| urn.to_urn());
    let all_of = |urn: &Urn| (urn.as_str().to_owned(), urn.spec(), urn.key().to_owned());
    assert_eq!(owned.as_ref().map(all_of), parsed.clone().ok().map(all_of), "{spec} {text:?}");
    assert_eq!(owned.as_ref().map(Urn::parts), recognized.map(|urn| urn.parts()), "{text:?}");
    let converted = match spec {
        Spec::Rfc8141 => Rfc8141Urn::try_from(text).map(Urn::from),
        Spec::Rfc2141 => Rfc2141Urn::try_from(text).map(Urn::from),
        _ => Urn::try_from(text),
    };
    let from_str = match spec {
        Spec::Rfc8141 => text.parse::<Rfc8141Urn>().map(Urn::from),
        Spec::Rfc2141 => text.parse::<Rfc2141Urn>().map(Urn::from),
        _ => text.parse(),
    };
    for urn in [converted, from_str] {
        assert_eq!(urn.map(|urn| all_of(&urn)), parsed.clone().map(all_of), "{spec} {text:?}");
    }
    match parsed {
        Ok(urn) => urn_is_sound(urn, text),
        Err(error) => error_is_sound(&error, text),
    }
}

fn urn_is_sound(urn: &Urn, text: &str) {
    let behind = |delimiter, part: Option<&str>| {
        part.map(|part| format!("{delimiter}{part}")).unwrap_or_default()
    };
    let name = format!("{}{}:{}", &text[..4], urn.nid(), urn.nss());
    assert_eq!(urn.assigned_name(), name);
    assert_eq!(name + &behind("?", urn.query()) + &behind("#", urn.fragment()), text);
    let components = behind("?+", urn.r_component()) + &behind("?=", urn.q_component());
    assert_eq!(
        components,
        behind("?", urn.query().filter(|_| urn.spec() == Spec::Rfc8141)),
        "{text}"
    );

    let normal = urn.normalized();
    let again = urn.spec().recognize(normal.as_str()).unwrap().to_urn();
    assert_eq!(
        (normal.parts(), normal.key(), normal.spec()),
        (again.parts(), urn.key(), urn.spec())
    );
    assert_eq!(normal.assigned_name(), urn.key());
    assert_eq!(normal.normalized().as_str(), normal.as_str());
    assert!(normal.as_str().eq_ignore_ascii_case(text), "{text}");

    let key = urn.key();
    assert!(matches!(urn.spec().key(key), Ok(Cow::Borrowed(again)) if again == key), "{text}");
    assert!(key.eq_ignore_ascii_case(urn.assigned_name()), "{text}");
    assert_eq!(decode_bytes(&key[key.len() - urn.nss().len()..]), decode_bytes(urn.nss()));
}

fn error_is_sound(error: &Error, text: &str) {
    let spec = error.spec();
    assert!(
        text.get(error.span()).is_some() && text[..error.offset()].is_ascii(),
        "{spec} {text:?}"
    );
    let accepting: Vec<Spec> =
        Spec::ALL.iter().copied().filter(|other| other.is_valid(text)).collect();
    assert_eq!(error.valid_under(), accepting, "{text:?}");
    if let Some(fixed) = error.suggestion() {
        let warnings = spec.parse(fixed).expect(text).warnings();
        assert!(warnings.iter().all(|it| it.kind() != WarningKind::NamespaceSyntax), "{text:?}");
    }
    assert_eq!(error.input(), text);
    // Only a link, or an escape that is decoded, has letters that are not the name's.
    if let Some(fixed) = error.suggestion().filter(|_| !text.contains("://") && !text.contains('%'))
    {
        let (kept, text) = (decode(fixed).unwrap().to_ascii_lowercase(), text.to_ascii_lowercase());
        let mut kept = kept.bytes();
        let once = text.strip_prefix("urn:").filter(|rest| rest.starts_with("urn:"));
        let mut letters = once.unwrap_or(&text).bytes().filter(u8::is_ascii_alphanumeric);
        assert!(letters.all(|letter| kept.any(|it| it == letter)), "{spec} {text:?}");
    }

    // The fault is the leftmost: what precedes it can be finished as a URN.
    let finishes = |end| spec.is_valid(&format!("{}{end}", &text[..error.offset()]));
    assert!(
        ["", "a", ":a", "a:a", "ex:a", "urn:ex:a"].into_iter().any(finishes),
        "{spec} {text:?}"
    );

    let (line, report) = (error.to_string(), error.report().to_string());
    let is_unsafe = |character: char| character.is_control() || character == '\u{202E}';
    assert!(!line.contains(is_unsafe) && !report.replace('\n', "").contains(is_unsafe), "{report}");
    assert!(report.lines().count() <= 6 && line.len() < 2000, "{report}");
}

/// Whatever the builder makes parses, and decodes to what went in. It fails only for cause.
pub fn building_round_trips(
    spec: Spec,
    reserve: &str,
    segments: &[&str],
    [query, r, q, fragment]: [Option<&str>; 4],
) {
    let mut builder =
        Builder::from_segments("ex", segments.iter().copied()).spec(spec).reserve(reserve);
    let (query, r, q, fragment) = match spec {
        Spec::Draft06 => (query, None, None, fragment),
        Spec::Rfc8141 => (None, r, q, fragment),
        _ => (None, None, None, None),
    };
    type Setter = fn(Builder, String) -> Builder;
    let setters: [Setter; 4] =
        [Builder::query, Builder::r_component, Builder::q_component, Builder::fragment];
    for (set, raw) in setters.into_iter().zip([query, r, q, fragment]) {
        if let Some(raw) = raw {
            builder = set(builder, raw.to_owned());
        }
    }
    let name = segments.join(":");
    let impossible = name.is_empty()
        || [r, q].contains(&Some(""))
        || spec == Spec::Rfc2141 && name.contains('\0');
    let built = builder.build();
    assert_eq!(built.is_err(), impossible, "{builder:?}");
    // A name alone takes a shortcut, which reserving a character that is escaped anyway closes.
    let alone = Builder::new("ex", &name).spec(spec);
    assert_eq!(alone.build().map(String::from), alone.reserve(" ").build().map(String::from));
    let Ok(urn) = built else { return };

    assert_eq!(spec.split(urn.as_str()), Ok(urn.parts()));
    assert!(
        urn.segments().map(|segment| decode(segment).unwrap()).eq(segments.iter().copied()),
        "{urn}"
    );
    let whole_query = urn.query().filter(|_| spec == Spec::Draft06);
    for (ours, raw) in [
        (whole_query, query),
        (urn.r_component(), r),
        (urn.q_component(), q),
        (urn.fragment(), fragment),
    ] {
        assert_eq!(ours.map(|text| decode(text).unwrap()).as_deref(), raw, "{urn}");
    }
    let bare = urn.without_query().without_fragment();
    assert_eq!((bare.as_str(), bare.key()), (urn.assigned_name(), urn.key()));
    display_hides_nothing(&urn);
}

/// Joining undoes splitting, decoding undoes encoding, and a child lies just under its parent.
pub fn deriving_round_trips(urn: &Urn, raw: &str, reserved: &str) {
    let spec = urn.spec();
    let joined = spec.join(urn.parts()).unwrap();
    assert_eq!((joined.parts(), joined.as_str()), (urn.parts(), urn.as_str()));
    setting_what_is_there_changes_nothing(urn, raw);

    let impossible = spec == Spec::Rfc2141 && raw.contains('\0');
    let components: &[Component] = match spec {
        Spec::Draft06 => &[Component::Nss, Component::Query, Component::Fragment],
        Spec::Rfc8141 => &[Component::Nss, Component::RComponent, Component::QComponent],
        _ => &[Component::Nss],
    };
    for &component in components {
        let decoded =
            spec.encode(component, raw, reserved).map(|text| decode(&text).unwrap().into_owned());
        assert_eq!(decoded.ok().as_deref(), (!impossible).then_some(raw), "{spec} {component}");
    }

    let child = urn.child(raw);
    assert_eq!(child.is_err(), impossible, "{urn} {raw:?}");
    let Ok(child) = child else { return };
    assert_eq!(child.parent().unwrap().as_str(), urn.assigned_name());
    assert!(child.starts_with(urn) && !urn.starts_with(&child), "{child}");
    assert!(child.is_within(urn) && !urn.is_within(&child), "{child}");
    assert_eq!(decode(child.segments().next_back().unwrap()).unwrap(), raw);
    assert_eq!((child.spec(), child.assigned_name()), (spec, child.as_str()));
}

/// The texts are compared, since `==` ignores the query and the fragment.
fn setting_what_is_there_changes_nothing(urn: &Urn, raw: &str) {
    type Edit = fn(&Urn, &str) -> Result<Urn, Error>;
    let edits: [(Option<&str>, Edit); 4] = [
        (urn.query(), Urn::with_query),
        (urn.r_component(), Urn::with_r_component),
        (urn.q_component(), Urn::with_q_component),
        (urn.fragment(), Urn::with_fragment),
    ];
    for (value, edit) in edits {
        // An edit takes raw text, which is the value itself only where that has no escape.
        if let Some(value) = value.filter(|value| !value.contains('%')) {
            for same in [value, &String::from(value)] {
                assert_eq!(edit(urn, same).unwrap().as_str(), urn.as_str());
            }
        }
        if let Ok(once) = edit(urn, raw) {
            assert_eq!(edit(&once, raw).unwrap().as_str(), once.as_str());
        }
    }

    let mut parts = urn.parts();
    parts.set_query(parts.query);
    assert_eq!(urn.spec().join(parts).unwrap().as_str(), urn.as_str());

    // Each bit of `copied` sets one field to the same text at another address.
    let copy = urn.clone();
    for copied in 0..1 << 6 {
        let (mut parts, from) = (urn.parts(), |bit: u8| [urn, &copy][copied >> bit & 1]);
        (parts.nid, parts.nss, parts.query) = (from(0).nid(), from(1).nss(), from(2).query());
        (parts.r_component, parts.q_component) = (from(3).r_component(), from(4).q_component());
        parts.fragment = from(5).fragment();
        assert_eq!(urn.spec().join(parts).unwrap().as_str(), urn.as_str());
    }
}

/// The form for people stands for the same bytes, and has the same ASCII outside its escapes.
pub fn display_hides_nothing(urn: &Urn) {
    let shown = urn.display().to_string();
    assert!(
        !shown.contains(|character: char| character.is_control() || character.is_whitespace()),
        "{urn}"
    );
    let escape = |byte: u8| {
        if byte.is_ascii() { char::from(byte).to_string() } else { format!("%{byte:02X}") }
    };
    assert!(
        shown.bytes().map(escape).collect::<String>().eq_ignore_ascii_case(urn.as_str()),
        "{urn}"
    );
    assert_eq!(decode_bytes(&shown), decode_bytes(urn.as_str()));
}

/// A namespace key is a URN and its own key, and follows from the generic key alone (draft §6.1).
/// Fields and warnings lie within the name.
pub fn namespace_key_is_sound(urn: &Urn) {
    let (spec, nid) = (urn.spec(), urn.nid().to_ascii_lowercase());
    // Only these rules may change more than case.
    let editions: [(Rules, &[&str]); 2] = [
        (Rules::v1(), &["isbn", "issn", "gsma"]),
        (Rules::v2(), &["isbn", "issn", "gsma", "doi", "newsml"]),
    ];
    for (rules, rewritten) in editions {
        let key = rules.key(urn).unwrap();
        assert_eq!(spec.key(&key).as_ref(), Ok(&key), "{urn}");
        for same in [urn.as_str(), urn.key(), &key] {
            assert_eq!(rules.key_of(spec, same).as_ref(), Ok(&key), "{urn}");
        }
        assert!(rewritten.contains(&nid.as_str()) || key.eq_ignore_ascii_case(urn.key()), "{urn}");
    }
    let warnings = urn.warnings();
    assert!(warnings.iter().all(|warning| warning.offset() < urn.assigned_name().len()), "{urn}");
    // An OID with an impossible number has its namespace's shape all the same.
    let is_number = |part: &str| {
        part.bytes().all(|it| it.is_ascii_digit())
            && (part == "0" || part.starts_with(|it| it != '0'))
    };
    let has_shape_of_oid = nid == "oid" && urn.nss().split('.').all(is_number);
    let is_broken =
        !has_shape_of_oid && warnings.iter().any(|it| it.kind() == WarningKind::NamespaceSyntax);
    assert_eq!(spec.warnings(urn.as_str()), Ok(warnings));

    let mut rest = urn.nss();
    for field in urn.fields() {
        assert!(!is_broken, "{urn}");
        rest = rest.split_once(field.text()).expect("fields come in order").1;
    }
}

/// What is found starts as a URN does, comes in order, and is spelt as in the text but for escapes.
pub fn finding_is_sound(text: &str) {
    let mut end = 0;
    for found in urn_peg::find(text) {
        let spelt = &text[found.span()];
        let is_encoded = spelt[..4].eq_ignore_ascii_case("urn%");
        assert!(found.span().start >= end, "{text:?}");
        assert!(found.text()[..4].eq_ignore_ascii_case("urn:"), "{text:?}");
        assert!(found.text() == spelt || is_encoded || spelt.contains(['\\', '&']), "{text:?}");
        assert_eq!(found.position(0)..found.position(found.text().len()), found.span());
        for (offset, character) in found.text().char_indices().take(100) {
            let spelling =
                &text[found.position(offset)..found.position(offset + character.len_utf8())];
            assert!(
                spelling.chars().eq([character]) || spelling.starts_with(['\\', '&', '%']),
                "{text:?}"
            );
        }
        let rest = &text[found.span().end..];
        let is_space = |c: char| c.is_whitespace() || "\\&".contains(c) || is_encoded && c == '%';
        assert!(!found.is_cut() || rest.starts_with(is_space), "{text:?}");
        // A quote is part of a URN only if it is a stray one before a closing tag, or if it is escaped
        // and a plain one opened the value.
        let is_in_plain_quotes = text[..found.span().start].ends_with('"');
        for (offset, _) in found.text().match_indices('"') {
            let at = &text[found.position(offset)..];
            let is_stray = offset + 1 == found.text().len() && at.starts_with("\"</");
            assert!(is_stray || is_in_plain_quotes && !at.starts_with('"'), "{text:?}");
        }
        assert!(!found.text().contains(['\n', '\r']), "{text:?}");
        end = found.span().end;
    }
    // Within double quotes, a valid URN is found exactly, unless it may hold an entity, be a list
    // or be cut short.
    let is_special = |sign| text.to_ascii_lowercase().contains(sign);
    let is_cut_short = text.split("...").skip(1).any(|after| {
        !after.trim_start_matches('.').starts_with(|next: char| next.is_ascii_alphanumeric())
    });
    if Spec::Rfc8141.is_valid(text)
        && !is_cut_short
        && !["&", ",urn", ";urn"].into_iter().any(is_special)
    {
        let quoted = format!("\"{text}\"");
        assert!(urn_peg::find(&quoted).map(|found| found.text().to_owned()).eq([text]), "{text:?}");
    }
}
