//! What the calls allocate. This has a program to itself, since it replaces the allocator.

use urn_peg::{Rfc2141Urn, Rfc8141Urn, Spec, Urn};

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
