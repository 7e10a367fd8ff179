//! The conformance suite in `tests/cases/`, and most of the library's own cases in `cases/`.

use std::hash::{BuildHasher, RandomState};

use serde_json::{Value, json};
use urn_peg::namespace::Rules;
use urn_peg::{Builder, Spec, Urn, UrnRef, grammar};

use crate::common::{assert_all, cases, spec_of, text};

/// The cases that were written, and those that the spec's automaton gives.
fn syntax_cases(spec: Spec) -> Vec<Value> {
    [cases("cases/syntax"), cases(&format!("cases/automaton/{spec}"))].concat()
}

#[test]
fn syntax_in_both_engines() {
    let describe = |urn: Urn| {
        let mut parts = json!({
            "nid": urn.nid(), "nss": urn.nss(), "query": urn.query(), "r_component": urn.r_component(),
            "q_component": urn.q_component(), "fragment": urn.fragment(), "key": urn.key(),
        });
        parts.as_object_mut().unwrap().retain(|_, part| !part.is_null());
        parts
    };
    for &spec in Spec::ALL {
        assert_all(syntax_cases(spec), |case| {
            let input = text(&case["input"]);
            let urns = [spec.parse(input).ok(), spec.recognize(input).map(|urn| urn.to_urn())];
            (
                json!(urns.map(|urn| urn.map(describe))),
                json!([case[spec.as_str()], case[spec.as_str()]]),
            )
        });
    }
}

#[test]
fn a_borrowed_urn_reads_as_an_owned_one_does() {
    macro_rules! every_part {
        ($urn:expr, $nid:expr) => {
            json!({
                "text": $urn.as_str(), "spec": $urn.spec().as_str(), "key": $urn.key(),
                "nid": $urn.nid(), "nss": $urn.nss(), "assigned_name": $urn.assigned_name(),
                "segments": Vec::from_iter($urn.segments().rev()), "query": $urn.query(),
                "r_component": $urn.r_component(), "q_component": $urn.q_component(),
                "fragment": $urn.fragment(), "has_nid": [$urn.has_nid($nid), $urn.has_nid("other")],
            })
        };
    }
    for &spec in Spec::ALL {
        for case in syntax_cases(spec) {
            let (input, expected) = (text(&case["input"]), &case[spec.as_str()]);
            assert_eq!(UrnRef::try_from(input).map(UrnRef::to_urn), Urn::parse(input));
            assert_eq!(spec.try_recognize(input).map(UrnRef::to_urn), spec.parse(input));
            let Ok(owned) = spec.parse(input) else { continue };
            let nid = &text(&expected["nid"]).to_uppercase();
            let wanted = every_part!(owned, nid);
            assert_eq!(wanted["has_nid"], json!([true, false]));
            assert!(expected.as_object().unwrap().iter().all(|(name, part)| wanted[name] == *part));

            let tried = UrnRef::try_from(input).ok().filter(|_| spec == Spec::Draft06);
            let borrowed = [
                spec.recognize(input).unwrap(),
                spec.try_recognize(input).unwrap(),
                UrnRef::from(&owned),
            ];
            for urn in borrowed.into_iter().chain(tried) {
                assert_eq!(every_part!(urn, nid), wanted);
                assert_eq!(every_part!(urn.to_urn(), nid), wanted);
            }
        }
    }
}

#[test]
fn syntax_in_the_exported_grammars() {
    for &spec in Spec::ALL {
        let vm = pest_vm::Vm::new(pest_meta::parse_and_optimize(grammar::source(spec)).unwrap().1);
        let regex = regex::Regex::new(grammar::regex(spec)).unwrap();
        assert_all(syntax_cases(spec), |case| {
            let (input, valid) = (text(&case["input"]), !case[spec.as_str()].is_null());
            ([vm.parse(spec.as_str(), input).is_ok(), regex.is_match(input)], [valid; 2])
        });
    }
}

#[test]
fn the_patterns_groups_are_the_components() {
    for (spec, names) in [
        (Spec::Draft06, &["nid", "nss", "query", "fragment"][..]),
        (Spec::Rfc8141, &["nid", "nss", "r_component", "q_component", "fragment"]),
        (Spec::Rfc2141, &["nid", "nss"]),
    ] {
        let regex = regex::Regex::new(grammar::regex_groups(spec)).unwrap();
        assert_all(syntax_cases(spec), |case| {
            let found = regex.captures(text(&case["input"])).map(|groups| {
                Value::from_iter(groups.iter().skip(1).map(|group| group.map(|it| it.as_str())))
            });
            let parts = Some(&case[spec.as_str()]).filter(|parts| !parts.is_null());
            (
                found,
                parts.map(|parts| Value::from_iter(names.iter().map(|&name| parts[name].clone()))),
            )
        });
    }
}

#[test]
fn equivalence() {
    let hasher = RandomState::new();
    for case in cases("cases/equivalence") {
        let spec = spec_of(&case);
        let classes: Vec<Vec<String>> = serde_json::from_value(case["classes"].clone()).unwrap();
        let urns: Vec<(usize, Urn)> = (0..)
            .zip(classes)
            .flat_map(|(class, texts)| {
                texts.into_iter().map(move |text| (class, spec.parse(&text).unwrap()))
            })
            .collect();
        assert_all(
            urns.iter().flat_map(|a| urns.iter().map(move |b| (a, b))),
            |((class_a, a), (class_b, b))| {
                let same_hash = hasher.hash_one(a) == hasher.hash_one(b);
                let verdicts = [
                    a == b,
                    a.cmp(b).is_eq(),
                    same_hash,
                    spec.equivalent(a.as_str(), b.as_str()).unwrap(),
                ];
                (verdicts, [class_a == class_b; 4])
            },
        );
    }
}

#[test]
fn errors() {
    assert_all(cases("library/cases/errors"), |case| {
        let error = spec_of(case).parse(text(&case["input"])).unwrap_err();
        (json!([error.kind().to_string(), error.offset()]), json!([case["kind"], case["offset"]]))
    });
}

#[test]
fn encode() {
    assert_all(cases("library/cases/encode"), |case| {
        let builder =
            Builder::new(text(&case["nid"]), text(&case["name"])).reserve(text(&case["reserve"]));
        (json!(builder.spec(spec_of(case)).build().ok().map(String::from)), case["urn"].clone())
    });
}

#[test]
fn display() {
    assert_all(cases("library/cases/display"), |case| {
        let urn = Urn::parse(text(&case["input"])).unwrap();
        (json!([urn.display().to_string(), urn.to_string()]), json!([case["shown"], case["input"]]))
    });
}

#[test]
fn fields() {
    assert_all(cases("library/cases/fields"), |case| {
        let urn = Spec::Rfc8141.parse(text(&case["input"])).unwrap();
        let fields: Vec<_> =
            urn.fields().iter().map(|field| [field.name(), field.text()]).collect();
        ((json!(fields), urn.warnings()), (case["fields"].clone(), vec![]))
    });
}

#[test]
fn suggestions() {
    assert_all(cases("library/cases/suggestions"), |case| {
        let error = spec_of(case).parse(text(&case["input"])).unwrap_err();
        let is_said = error.message().contains(text(&case["says"]));
        (json!([error.suggestion(), is_said]), json!([case["suggestion"], true]))
    });
}

#[test]
fn namespaces() {
    assert_all(cases("library/cases/namespaces"), |case| {
        let urn = spec_of(case).parse(text(&case["input"])).unwrap();
        let warnings: Vec<String> =
            urn.warnings().iter().map(|warning| warning.kind().to_string()).collect();
        (json!([Rules::v1().key(&urn).unwrap(), warnings]), json!([case["key"], case["warnings"]]))
    });
}
