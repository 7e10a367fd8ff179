//! What `urn grammar --embed urn_` prints, inside a host, under pest_derive.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "host.pest"]
#[grammar = "urn.pest"]
struct Host;

fn main() {
    let pairs = Host::parse(Rule::query, " get <urn:ex:a?q#f> #top ").unwrap().flatten();
    let wanted = [Rule::urn_query, Rule::urn_fragment, Rule::fragment];
    let found = pairs.filter(|pair| wanted.contains(&pair.as_rule())).map(|pair| pair.as_str());
    assert!(found.eq(["q", "f", "#top"]));
    for spaced in ["< urn:ex:a>", "<urn:ex:a >", "<urn :ex:a>", "<urn:ex:%4 1>", "<urn:ex:a #f>"] {
        assert!(Host::parse(Rule::query, &format!("get {spaced}")).is_err(), "{spaced}");
    }
}
