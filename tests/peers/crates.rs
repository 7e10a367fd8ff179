//! The conformance suite's adapter for the crates `urn` and `urn-rs`, which have the same API.

use std::collections::HashMap;
use std::{env, io};

use anyhow::{Result, bail};
use serde_json::{Value, json};

macro_rules! answer {
    ($peer:ident) => {{
        let mut classes = HashMap::new();
        Box::new(move |text| {
            let Ok(urn) = text.parse::<$peer::Urn>() else { return Value::Null };
            let next_class = classes.len();
            json!({
                "nid": urn.nid(),
                "nss": urn.nss(),
                "r_component": urn.r_component(),
                "q_component": urn.q_component(),
                "fragment": urn.f_component(),
                "equivalence_class": classes.entry(urn.clone()).or_insert(next_class).to_string(),
            })
        })
    }};
}

fn main() -> Result<()> {
    let mut answer: Box<dyn FnMut(String) -> Value> = match env::args().nth(1).as_deref() {
        Some("urn") => answer!(urn),
        Some("urn-rs") => answer!(urn_rs),
        _ => bail!("name a crate: urn or urn-rs"),
    };
    for line in io::stdin().lines() {
        println!("{}", answer(serde_json::from_str(&line?)?));
    }
    Ok(())
}
