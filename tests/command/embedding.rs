//! `urn grammar --embed`. `.ci/downstream` compiles the same host with pest_derive.

use urn_peg::Spec;

use crate::common::{assert_all, cases, text};
use crate::urn;

#[test]
fn the_renamed_rules_work_inside_a_crowded_host() {
    for (&spec, rule) in Spec::ALL.iter().zip(["namestring", "rfc8141_namestring", "rfc2141_URN"]) {
        let embedded = urn(&format!("grammar --spec {spec} --embed urn_")).1;
        assert!(!embedded.contains("//!") && !embedded.contains("SOI"), "{embedded}");
        let host = include_str!("host.pest").replace("urn_namestring", &format!("urn_{rule}"));
        let vm = pest_vm::Vm::new(pest_meta::parse_and_optimize(&(host + &embedded)).unwrap().1);
        assert_all(cases("syntax"), |case| {
            let query = format!("get <{}> #top", text(&case["input"]));
            (vm.parse("query", &query).is_ok(), !case[spec.as_str()].is_null())
        });
    }
}

#[test]
fn a_prefix_must_be_able_to_start_a_name() {
    for arguments in ["--embed urn-", "--embed 1", "--embed PUSH", "--embed urn_ --format abnf"] {
        assert_eq!(urn(&format!("grammar {arguments}")).0, 2, "{arguments}");
    }
}
