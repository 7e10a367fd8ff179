//! The registry and the namespace keys. The keys here are stored by users: never change one.

use fastrand::Rng;
use urn_peg::namespace::{self, Kind, Rules};
use urn_peg::{ErrorKind, Spec, Urn};

use crate::common::inputs::random_text;
use crate::common::{assert_all, invariants};

const SAMPLE: &str = "AB:CD-EF:GH%2F";

/// Every registered NID, by what the first edition makes of `SAMPLE`.
const REGISTERED: [(&str, &str); 5] = [
    (
        "ab:cd-ef:gh%2F",
        "adid alert clei doi dvb eidr etsi hbbtv ieee isan iso ivis lex mef newsml nzl oipf onem2m onf pin
         s1000d service stalwart trivore urn-3 urn-7",
    ),
    ("ab:CD-EF:GH%2F", "ccsds ddi ebu fdc mpeg ogf tva"),
    ("ab:cd-ef:GH%2F", "mrn"),
    ("ab:cd-EF:GH%2F", "nbn nan meta uci"),
    (
        SAMPLE,
        "uuid ietf smpte gsma isbn issn isni
         3gpp 3gpp2 bbf broadband-forum-org c2pa cablelabs cdx cgi csa cta dev dgiwg dslforum-org eic epc
         epcglobal eurosystem example fipa gdr gdst geant globus gs1 gvat iptc itu knx lei liberty mace nato
         nena nfc nfi oasis ogc oid oma pno publicid pwid reso said schac swift thread ucode uic web3d wfa wmo
         xmlorg xmpp urn-1 urn-2 urn-4 urn-5 urn-6 urn-8",
    ),
];

fn registered() -> impl Iterator<Item = (&'static str, &'static str)> {
    REGISTERED
        .into_iter()
        .flat_map(|(nss, nids)| nids.split_whitespace().map(move |nid| (nid, nss)))
}

fn v1_key(text: &str) -> String {
    Rules::v1().key_of(Spec::Rfc8141, text).unwrap().into_owned()
}

#[test]
fn the_registry_knows_each_nid_in_any_case() {
    assert_eq!(registered().count(), 105);
    assert_all(registered(), |&(nid, _)| {
        let entry = namespace::lookup(&nid.to_uppercase()).unwrap();
        let kind = if nid.starts_with("urn-") { Kind::Informal } else { Kind::Formal };
        ((entry.nid(), entry.kind(), entry.references().is_empty()), (nid, kind, false))
    });
    assert_eq!(namespace::lookup("dvb").unwrap().references(), ["RFC 5328", "RFC 7354"]);
    assert_eq!(format!("{} {}", Kind::Formal, Kind::Informal), "formal informal");
    assert_eq!(namespace::lookup("isb"), None);
}

#[test]
fn each_namespace_folds_just_its_own_share() {
    assert_all(registered(), |(nid, nss)| {
        (v1_key(&format!("urn:{nid}:{SAMPLE}")), format!("urn:{nid}:{nss}"))
    });
}

#[test]
fn the_special_rules_merge_what_they_should() {
    let merged = [
        ("isbn:0-8044-2957-x", "isbn:9780804429573"),
        ("isbn:0451450523", "isbn:9780451450524"),
        ("isbn:0-8044-2958-x", "isbn:080442958X"),
        ("isbn:979-10-90636-07-1", "isbn:9791090636071"),
        ("isbn:978-0-8044-2957-0", "isbn:9780804429570"),
        ("issn:12341231", "issn:1234-1231"),
        ("isni:000000012146438x", "isni:000000012146438X"),
        ("gsma:IMEI:90420156-025763-0;VERS=0;SVN=42", "gsma:imei:90420156-025763-0;svn=42"),
        ("ietf:ID:Draft-X", "ietf:id:draft-x"),
        ("ietf:FYI:1", "ietf:fyi:1"),
        ("ietf:STD:1", "ietf:std:1"),
        ("ietf:BCP:1", "ietf:bcp:1"),
        ("ietf:MTG:1", "ietf:mtg:1"),
        ("uci:I700+A-Bc", "uci:i700+a-Bc"),
        ("mpeg:A%2fB:C%2f", "mpeg:a%2Fb:C%2F"),
    ];
    assert_all(merged, |(name, key)| (v1_key(&format!("urn:{name}")), format!("urn:{key}")));
}

#[test]
fn an_nss_of_the_wrong_shape_is_left_alone() {
    let names = "uuid:F81D4FAE7DEC11D0A76500A0C91E6BF6 uuid:F81D4FAE-7DEC-11D0-A765-00A0C91E6BF6A
        isbn:-0451450523 isbn:0451450523- isbn:0--451450523 isbn:97804514505-2x isbn:x isbn:0-451450523-1
        issn:12-341231 issn:1234123 isni:12x isni:0000-0001-2146-438x gsma:imei gsma:Other:1;vers=0
        gsma:imei:1;vers=01 ietf:RFCs:A ietf:RFC ietf:Params:A smpte:ULx:A mpeg:MPEG7 mrn:IALA:Aton
        nbn:FIN-A nbn:FI- nbn:FI:A nan:FI meta:A.B-C uci:-A";
    assert_all(names.split_whitespace().map(|name| format!("urn:{name}")), |urn| {
        (v1_key(urn), urn.clone())
    });
}

#[test]
fn no_built_in_rule_splits_a_class() {
    const SHAPES: [&str; 14] = [
        "",
        "10.1%2f%41",
        "IMEI:90420156-025763-0;vers=0",
        "A:20000206:B:1U",
        "en:place:",
        "GDD:CL:",
        "FI:A-",
        "RFC:",
        "UL:",
        "IMEI:1;vers=0",
        "0-8044-2957-x",
        "0259000x",
        "000000012146438x",
        "F81D4FAE-7DEC-11D0-A765-00A0C91E6BF6",
    ];
    let (mut rng, rules, mut checked) = (Rng::with_seed(61), Rules::v1(), 0);
    for ((nid, _), shape) in registered().flat_map(|row| SHAPES.map(|shape| (row, shape))) {
        for nss in [shape.to_owned(), shape.to_owned() + &random_text(&mut rng)] {
            let spec = Spec::ALL[rng.usize(..3)];
            let Ok(urn) = spec.parse(&format!("urn:{nid}:{nss}")) else { continue };
            invariants::namespace_key_is_sound(&urn);
            let respelt = format!(
                "URN:{}:{}",
                nid.to_uppercase(),
                urn.nss().replace("%2c", "%2C").replace("%2F", "%2f")
            );
            assert_eq!(rules.equivalent(&urn, &spec.parse(&respelt).unwrap()), Ok(true), "{urn}");
            checked += 1;
        }
    }
    assert!(checked > 1000);
}

#[test]
fn own_rules_add_to_an_edition_or_replace_part_of_it() {
    let rules = Rules::v1().with("ACME", |nss| Some(nss.to_lowercase())).with("isbn", |_| None);
    let key = |text| rules.key_of(Spec::Draft06, text).unwrap();
    assert_eq!(key("urn:Acme:A%2cB?Q"), "urn:acme:a%2Cb");
    assert_eq!(key("urn:isbn:0-451-45052-3"), "urn:isbn:0-451-45052-3");
    assert_eq!(key("urn:ietf:RFC:1"), "urn:ietf:rfc:1");
    assert_eq!(format!("{rules:?}"), r#"Rules { edition: V1, own: ["acme", "isbn"] }"#);
}

#[test]
fn an_own_rule_sees_only_the_normalized_nss() {
    let rules = Rules::none().with("ex", |nss| Some(format!("saw:{}", nss.replace('%', ""))));
    assert_eq!(rules.key_of(Spec::Draft06, "URN:EX:a%2c?q#f").unwrap(), "urn:ex:saw:a2C");
}

#[test]
fn an_own_rule_that_gives_no_nss_is_an_error() {
    for (made, kind) in
        [("", ErrorKind::MissingNss), ("a b", ErrorKind::Character), ("a#b", ErrorKind::Character)]
    {
        let rules = Rules::none().with("ex", move |_| Some(made.into()));
        assert_eq!(rules.key_of(Spec::Draft06, "urn:ex:a").unwrap_err().kind(), kind, "{made}");
    }
}

#[test]
fn the_generic_key_and_equality_ignore_the_rules() {
    let [a, b] = ["urn:ietf:RFC:1", "urn:ietf:rfc:1"].map(|text| Urn::parse(text).unwrap());
    assert_ne!(a, b);
    assert_eq!(
        (Rules::v1().equivalent(&a, &b), Rules::none().equivalent(&a, &b)),
        (Ok(true), Ok(false))
    );
}
