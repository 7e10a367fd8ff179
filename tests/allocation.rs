//! The bulk calls allocate nothing. This has a program to itself, since it replaces the allocator.

use urn_peg::Spec;

#[test]
fn the_bulk_calls_do_not_allocate() {
    let allocations =
        |work: &dyn Fn() -> bool| allocation_counter::measure(|| assert!(work())).count_total;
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
