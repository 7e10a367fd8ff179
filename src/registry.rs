//! IANA's registry of URN namespaces. To renew it, edit the table, which is sorted, and its date.

use core::fmt;

use Kind::{Formal, Informal};

/// The registry's entry for `nid`, in any case.
///
/// ```
/// use urn_peg::namespace::{Kind, lookup};
///
/// let uuid = lookup("UUID").unwrap();
/// assert_eq!((uuid.kind(), uuid.references()), (Kind::Formal, &["RFC 9562"][..]));
/// assert!(lookup("acme").is_none());
/// ```
pub fn lookup(nid: &str) -> Option<&'static Registration> {
    by_nid(REGISTRY, |entry| entry.nid, nid)
}

/// The row for `nid`, in any case, of a table that is sorted by its NIDs in lower case.
pub(crate) fn by_nid<'a, T>(
    table: &'a [T],
    nid_of: impl Fn(&T) -> &str,
    nid: &str,
) -> Option<&'a T> {
    let wanted = nid.bytes().map(|byte| byte.to_ascii_lowercase());
    table.binary_search_by(|row| nid_of(row).bytes().cmp(wanted.clone())).ok().map(|at| &table[at])
}

/// A namespace in IANA's registry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Registration {
    nid: &'static str,
    kind: Kind,
    references: &'static [&'static str],
}

impl Registration {
    /// The NID, in lower case.
    pub fn nid(&self) -> &'static str {
        self.nid
    }

    /// Whether it is formal or informal.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Where it is defined: RFCs, errata and the addresses of IANA's templates.
    pub fn references(&self) -> &'static [&'static str] {
        self.references
    }
}

/// The two kinds of registration (RFC 8141 §5). `Display` gives `formal` or `informal`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The registrant chose the NID.
    Formal,
    /// IANA assigned the NID, as `urn-` and a number.
    Informal,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Formal => "formal",
            Informal => "informal",
        })
    }
}

const fn row(nid: &'static str, kind: Kind, references: &'static [&'static str]) -> Registration {
    Registration { nid, kind, references }
}

/// The day of the registry that [`lookup`] knows, as `YYYY-MM-DD`. Later releases renew it.
pub const REGISTRY_DATE: &str = "2026-07-28";

#[rustfmt::skip]
static REGISTRY: &[Registration] = &[
    row("3gpp", Formal, &["RFC 5279"]),
    row("3gpp2", Formal, &["RFC 8464", "https://www.iana.org/assignments/urn-formal/3gpp2"]),
    row("adid", Formal, &["RFC 8107"]),
    row("alert", Formal, &["RFC 7462"]),
    row("bbf", Formal, &["RFC 8057"]),
    row("broadband-forum-org", Formal, &["RFC 8057"]),
    row("c2pa", Formal, &["https://www.iana.org/assignments/urn-formal/c2pa"]),
    row("cablelabs", Formal, &["RFC 6289"]),
    row("ccsds", Formal, &["RFC 7738"]),
    row("cdx", Formal, &["https://www.iana.org/assignments/urn-formal/cdx"]),
    row("cgi", Formal, &["RFC 5138"]),
    row("clei", Formal, &["RFC 4152"]),
    row("csa", Formal, &["https://www.iana.org/assignments/urn-formal/csa"]),
    row("cta", Formal, &["https://www.iana.org/assignments/urn-formal/cta"]),
    row("ddi", Formal, &["RFC 9517"]),
    row("dev", Formal, &["RFC 9039", "https://www.iana.org/assignments/urn-formal/dev"]),
    row("dgiwg", Formal, &["RFC 6288"]),
    row("doi", Formal, &["https://www.iana.org/assignments/urn-formal/doi"]),
    row("dslforum-org", Formal, &["RFC 8057"]),
    row("dvb", Formal, &["RFC 5328", "RFC 7354"]),
    row("ebu", Formal, &["RFC 5174"]),
    row("eic", Formal, &["https://www.iana.org/assignments/urn-formal/eic"]),
    row("eidr", Formal, &["RFC 7972"]),
    row("epc", Formal, &["RFC 5134"]),
    row("epcglobal", Formal, &["RFC 5134"]),
    row("etsi", Formal, &["RFC 8515", "https://www.iana.org/assignments/urn-formal/etsi"]),
    row("eurosystem", Formal, &["RFC 7207"]),
    row("example", Formal, &["RFC 6963"]),
    row("fdc", Formal, &["RFC 4198"]),
    row("fipa", Formal, &["RFC 3616"]),
    row("gdr", Formal, &["https://www.iana.org/assignments/urn-formal/gdr"]),
    row("gdst", Formal, &["https://www.iana.org/assignments/urn-formal/gdst"]),
    row("geant", Formal, &["RFC 4926"]),
    row("globus", Formal, &["RFC 7853"]),
    row("gs1", Formal, &["https://www.iana.org/assignments/urn-formal/gs1"]),
    row("gsma", Formal, &["RFC 7254"]),
    row("gvat", Formal, &["https://www.iana.org/assignments/urn-formal/gvat"]),
    row("hbbtv", Formal, &["RFC 7528"]),
    row("ieee", Formal, &["RFC 8069"]),
    row("ietf", Formal, &["RFC 2648"]),
    row("iptc", Formal, &["RFC 3937"]),
    row("isan", Formal, &["RFC 4246"]),
    row("isbn", Formal, &["https://www.iana.org/assignments/urn-formal/isbn"]),
    row("isni", Formal, &["https://www.iana.org/assignments/urn-formal/isni"]),
    row("iso", Formal, &["RFC 5141"]),
    row("issn", Formal, &["https://www.iana.org/assignments/urn-formal/issn"]),
    row("itu", Formal, &["https://www.iana.org/assignments/urn-formal/itu"]),
    row("ivis", Formal, &["RFC 4617"]),
    row("knx", Formal, &["https://www.iana.org/assignments/urn-formal/knx"]),
    row("lei", Formal, &["https://www.iana.org/assignments/urn-formal/lei"]),
    row("lex", Formal, &["RFC 9676", "https://www.iana.org/assignments/urn-formal/lex"]),
    row("liberty", Formal, &["RFC 3622"]),
    row("mace", Formal, &["RFC 3613"]),
    row("mef", Formal, &["RFC 7818"]),
    row("meta", Formal, &["https://www.iana.org/assignments/urn-formal/meta"]),
    row("mpeg", Formal, &["RFC 3614"]),
    row("mrn", Formal, &["https://www.iana.org/assignments/urn-formal/mrn"]),
    row("nan", Formal, &["https://www.iana.org/assignments/urn-formal/nan"]),
    row("nato", Formal, &["RFC 7467"]),
    row("nbn", Formal, &["RFC 8458", "https://www.iana.org/assignments/urn-formal/nbn"]),
    row("nena", Formal, &["RFC 6061"]),
    row("newsml", Formal, &["RFC 3085"]),
    row("nfc", Formal, &["RFC 4729"]),
    row("nfi", Formal, &["https://www.iana.org/assignments/urn-formal/nfi"]),
    row("nzl", Formal, &["RFC 4350"]),
    row("oasis", Formal, &["RFC 3121"]),
    row("ogc", Formal, &["RFC 5165"]),
    row("ogf", Formal, &["RFC 6453"]),
    row("oid", Formal, &["RFC 3061"]),
    row("oipf", Formal, &["RFC 6893"]),
    row("oma", Formal, &["RFC 4358"]),
    row("onem2m", Formal, &["https://www.iana.org/assignments/urn-formal/onem2m"]),
    row("onf", Formal, &["https://www.iana.org/assignments/urn-formal/onf"]),
    row("pin", Formal, &["RFC 3043"]),
    row("pno", Formal, &["https://www.iana.org/assignments/urn-formal/pno"]),
    row("publicid", Formal, &["RFC 3151"]),
    row("pwid", Formal, &["https://www.iana.org/assignments/urn-formal/pwid"]),
    row("reso", Formal, &["https://www.iana.org/assignments/urn-formal/reso"]),
    row("s1000d", Formal, &["RFC 4688"]),
    row("said", Formal, &["https://www.iana.org/assignments/urn-formal/said"]),
    row("schac", Formal, &["RFC 6338"]),
    row("service", Formal, &["RFC 5031"]),
    row("smpte", Formal, &["RFC 5119"]),
    row("stalwart", Formal, &["https://www.iana.org/assignments/urn-formal/stalwart"]),
    row("swift", Formal, &["RFC 3615"]),
    row("thread", Formal, &["https://www.iana.org/assignments/urn-formal/thread"]),
    row("trivore", Formal, &["https://www.iana.org/assignments/urn-formal/trivore"]),
    row("tva", Formal, &["RFC 4195"]),
    row("uci", Formal, &["RFC 4179"]),
    row("ucode", Formal, &["RFC 6588", "RFC Errata 3188", "RFC Errata 3189"]),
    row("uic", Formal, &["https://www.iana.org/assignments/urn-formal/uic"]),
    row("urn-1", Informal, &["https://www.iana.org/assignments/urn-informal/urn-1"]),
    row("urn-2", Informal, &["https://www.iana.org/assignments/urn-informal/urn-2"]),
    row("urn-3", Informal, &["https://www.iana.org/assignments/urn-informal/urn-3"]),
    row("urn-4", Informal, &["https://www.iana.org/assignments/urn-informal/urn-4"]),
    row("urn-5", Informal, &["https://www.iana.org/assignments/urn-informal/urn-5"]),
    row("urn-6", Informal, &["https://www.iana.org/assignments/urn-informal/urn-6"]),
    row("urn-7", Informal, &["RFC 6050"]),
    row("urn-8", Informal, &["https://www.iana.org/assignments/urn-informal/urn-8"]),
    row("uuid", Formal, &["RFC 9562"]),
    row("web3d", Formal, &["RFC 3541"]),
    row("wfa", Formal, &["https://www.iana.org/assignments/urn-formal/wfa"]),
    row("wmo", Formal, &["https://www.iana.org/assignments/urn-formal/wmo"]),
    row("xmlorg", Formal, &["RFC 3120"]),
    row("xmpp", Formal, &["RFC 4854"]),
];
