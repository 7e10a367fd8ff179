//! Every call, in a debug build, on a small thread and in a coroutine.

use urn_peg::namespace::Rules;
use urn_peg::{Builder, Component, Rfc8141Urn, Spec, Urn};

const NAMES: [&str; 3] = [
    "URN:example:a%2c?+r?=q#f",
    "urn:iso:std:iso:9999:-1:ed-1:v1-amd1.v1:en,fr:amd:2:v2:en:clause:3.1,a.2-b.9",
    "urn:isbn:951-0-18435-7",
];

fn every_call() {
    assert_eq!(Urn::parse("urn:example:a").unwrap().nss(), "a");
    assert_eq!(NAMES[0].parse::<Rfc8141Urn>().unwrap().q_component(), Some("q"));
    for (&spec, text) in Spec::ALL.iter().flat_map(|spec| NAMES.map(|text| (spec, text))) {
        let urn = spec.parse(text).unwrap();
        assert!(spec.is_valid(text) && spec.equivalent(text, &spec.key(text).unwrap()).unwrap());
        assert_eq!(spec.recognize(text).unwrap().to_urn(), urn);
        assert_eq!(spec.join(spec.split(text).unwrap()).unwrap(), urn);
        assert_eq!(urn.child("é").unwrap().parent().unwrap(), urn.without_query());
        assert_eq!(urn.fields().is_empty(), urn.has_nid("example"));
        assert_eq!(spec.warnings(text).unwrap(), urn.warnings());
        assert_eq!(Rules::v1().key(&urn), Rules::v2().key_of(spec, text));
        assert_eq!(urn.display().to_string(), text);
        assert_eq!(spec.encode(Component::Nss, " ", "").unwrap(), "%20");
        assert!(Builder::new("example", "é").spec(spec).build().is_ok());

        let wrong = format!("<{text}>.");
        assert_eq!(urn_peg::find(&wrong).count(), 1);
        assert!(spec.parse(&wrong).unwrap_err().report().to_string().ends_with(text));
    }
}

fn main() {
    std::thread::Builder::new().stack_size(64 << 10).spawn(every_call).unwrap().join().unwrap();
    let mut coroutine = corosensei::Coroutine::<(), (), ()>::new(|_, ()| every_call());
    assert_eq!(coroutine.resume(()).as_return(), Some(()));
}
