//! A model to copy for a namespace of your own: a type for `urn:acme:order:TENANT:ID`, under RFC 8141.
//!
//! Run it with `cargo run --example own_namespace -- urn:acme:order:north:a@b`, and then with `%40` for
//! the `@`, which it refuses. The type needs serde's `derive`, and `main` needs serde_json and anyhow.

use std::fmt;
use std::str::FromStr;

use urn_peg::{Builder, DecodeError, Rfc8141Urn, Spec, decode};

/// An order's name. Each pair of a tenant and an id has exactly one key.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    urn: Rfc8141Urn,
    tenant: String,
    id: String,
}

/// What an API's client gets. Take the request's field as a `String` and then parse it, because
/// serde would flatten the kind and the offset into one string.
#[derive(Debug, PartialEq, serde::Serialize)]
pub struct Refusal {
    /// A fixed word, for programs.
    pub kind: &'static str,
    /// Where the fault is, in bytes from the start of the URN.
    pub offset: usize,
    /// A sentence, for people.
    pub message: String,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}, at byte {}", self.message, self.offset)
    }
}

impl std::error::Error for Refusal {}

fn refuse<T>(kind: &'static str, offset: usize, message: &str) -> Result<T, Refusal> {
    Err(Refusal { kind, offset, message: message.into() })
}

impl From<urn_peg::Error> for Refusal {
    fn from(error: urn_peg::Error) -> Self {
        Self { kind: error.kind().as_str(), offset: error.offset(), message: error.message() }
    }
}

impl Order {
    /// Takes any text that is not empty, and escapes it.
    pub fn new(tenant: &str, id: &str) -> Result<Self, Refusal> {
        // Without `spec`, the builder would follow the draft and escape each `/`.
        let builder = Builder::from_segments("acme", ["order", tenant, id]).spec(Spec::Rfc8141);
        let urn = Rfc8141Urn::try_from(builder.build()?)?;
        refuse_empty_segment(&urn)?;
        Ok(Self { urn, tenant: tenant.into(), id: id.into() })
    }

    /// The tenant and the id, as they were given to `new`.
    pub fn tenant_and_id(&self) -> (&str, &str) {
        (&self.tenant, &self.id)
    }

    /// The order's URN, for calls such as `is_within`.
    pub fn urn(&self) -> &Rfc8141Urn {
        &self.urn
    }

    /// The text to store and to send.
    pub fn key(&self) -> &str {
        self.urn.key()
    }
}

fn refuse_empty_segment(urn: &Rfc8141Urn) -> Result<(), Refusal> {
    let mut offset = urn.assigned_name().len() - urn.nss().len();
    for segment in urn.segments() {
        if segment.is_empty() {
            return refuse("empty_segment", offset, "the tenant and the id cannot be empty");
        }
        offset += segment.len() + ":".len();
    }
    Ok(())
}

impl FromStr for Order {
    type Err = Refusal;

    fn from_str(text: &str) -> Result<Self, Refusal> {
        let urn: Rfc8141Urn = text.parse()?;
        // A key differs from the start of its text only in case, so their offsets are the same.
        let key = urn.key();
        if key.len() < text.len() {
            return refuse("component", key.len(), "an order has no ? or # after its id");
        }
        let segments = Vec::from_iter(urn.segments());
        let (true, &["order", tenant, id]) = (urn.has_nid("acme"), &segments[..]) else {
            return refuse("shape", 0, "an order is written urn:acme:order:TENANT:ID");
        };
        // `new` checks this too, but its offset would be in the URN that it builds.
        refuse_empty_segment(&urn)?;
        if let Err(DecodeError::NotUtf8 { offset }) = decode(key) {
            return refuse("encoding", offset, "the escapes must be UTF-8");
        }
        let [tenant, id] = [tenant, id].map(|it| decode(it).expect("the whole key decodes"));
        // `a@b` and `a%40b` decode to the same id, but have different keys. Only the spelling that
        // `new` writes is accepted, in any case that gives the same key.
        let order = Self::new(&tenant, &id)?;
        match key.bytes().zip(order.key().bytes()).position(|(given, ours)| given != ours) {
            Some(at) => refuse("spelling", at, &format!("this order is written {}", order.key())),
            None => Ok(order),
        }
    }
}

fn main() -> anyhow::Result<()> {
    if std::env::args().len() == 1 {
        eprintln!("give some URNs, such as {}", Order::new("north", "a@b")?.key());
        std::process::exit(2);
    }
    for text in std::env::args().skip(1) {
        match text.parse::<Order>() {
            Ok(order) => println!("{} is {:?}", order.key(), order.tenant_and_id()),
            Err(refusal) => println!("{}", serde_json::to_string(&refusal)?),
        }
    }
    Ok(())
}
