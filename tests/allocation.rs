//! What the calls allocate. This has a program to itself, since it replaces the allocator.

use urn_peg::{Parts, Rfc2141Urn, Rfc8141Urn, Spec, Urn, UrnRef};

fn allocations(work: &dyn Fn() -> bool) -> u64 {
    allocation_counter::measure(|| assert!(work())).count_total
}

/// pest allocates for its pairs, and the recognizer only for the URN. If `parse` ceased to run
/// pest, the tests of the two engines would compare the recognizer with itself.
#[test]
fn parse_runs_pest_and_from_str_does_not() {
    let text = "urn:example:a";
    assert!(Spec::ALL.iter().all(|spec| allocations(&|| spec.parse(text).is_ok()) > 1));
    assert!(allocations(&|| Urn::parse(text).is_ok()) > 1);
    assert!(allocations(&|| Rfc8141Urn::parse(text).is_ok()) > 1);
    assert!(allocations(&|| Rfc2141Urn::parse(text).is_ok()) > 1);
    assert_eq!(allocations(&|| text.parse::<Urn>().is_ok()), 1);
    assert_eq!(allocations(&|| text.parse::<Rfc8141Urn>().is_ok()), 1);
    assert_eq!(allocations(&|| text.parse::<Rfc2141Urn>().is_ok()), 1);
}

#[test]
fn the_bulk_calls_do_not_allocate() {
    for spec in Spec::ALL {
        let text = "urn:example:a%2C?=q#f";
        assert_eq!(allocations(&|| spec.is_valid(text) && !spec.is_valid("urn:no")), 0);
        assert_eq!(
            allocations(&|| spec.split(text).is_ok() && spec.equivalent(text, text) == Ok(true)),
            0
        );
        assert_eq!(allocations(&|| spec.try_recognize("URN:EX:a%2c").is_ok()), 0);
        let recognized = |text| spec.recognize(text);
        assert_eq!(
            allocations(&|| recognized("URN:EX:a").is_some() && recognized("?").is_none()),
            0
        );
        assert_eq!(
            allocations(&|| recognized("URN:EX:a").unwrap().to_urn().key() == "urn:ex:a"),
            1
        );
        assert_eq!(allocations(&|| spec.key("URN:example:a").is_ok()), 1);
    }
}

#[test]
fn a_borrowed_urn_is_made_and_read_without_allocating() {
    let text = "URN:Example:a:%2c?+r?=q#f";
    let has_its_parts = |urn: UrnRef| {
        (urn.assigned_name(), urn.query(), urn.fragment())
            == ("URN:Example:a:%2c", Some("+r?=q"), Some("f"))
            && urn.segments().eq(["a", "%2c"])
            && urn.has_nid("example")
            && urn.r_component().zip(urn.q_component())
                == (urn.spec() == Spec::Rfc8141).then_some(("r", "q"))
    };
    let owned = Spec::Rfc8141.parse(text).unwrap();
    assert_eq!(allocations(&|| has_its_parts(text.try_into().unwrap())), 0);
    assert_eq!(allocations(&|| has_its_parts(UrnRef::from(&owned))), 0);
}

#[test]
fn joining_allocates_only_the_urn() {
    let mut parts = Parts::new("example", "a%2C");
    (parts.q_component, parts.fragment) = (Some("q"), Some("f"));
    assert_eq!(allocations(&|| Spec::Rfc8141.join(parts).is_ok()), 1);
}
