//! `urn parse --json`. Programs read these fields: never change one.

use serde_json::{Value, json};

use crate::{command, finish, success, urn, urn_beside};

#[test]
fn a_valid_urn_has_every_component() {
    let message = urn_peg::Urn::parse("urn:Acme:a").unwrap().warnings()[0].to_string();
    let line = format!(
        concat!(
            r#"{{"input":"URN:Acme:a%2c?q","valid":true,"spec":"draft06","nid":"Acme","nss":"a%2c","query":"q","#,
            r#""r_component":null,"q_component":null,"fragment":null,"key":"urn:acme:a%2C","#,
            r#""warnings":[{{"kind":"unregistered_nid","message":{}}}],"segments":["a%2c"],"fields":[]}}"#,
            "\n"
        ),
        json!(message)
    );
    assert_eq!(urn("parse --json URN:Acme:a%2c?q"), success(&line));
}

#[test]
fn the_namespace_key_and_registry_entry_stand_beside_the_key() {
    let object: Value =
        urn("parse --json --namespaces --spec rfc8141 urn:ietf:RFC:1?+r?=q#f").1.parse().unwrap();
    let fields = ["key", "namespace_key", "r_component", "q_component", "fragment", "registry"]
        .map(|name| &object[name]);
    let registry = json!({"kind": "formal", "references": ["RFC 2648"]});
    assert_eq!(json!(fields), json!(["urn:ietf:RFC:1", "urn:ietf:rfc:1", "r", "q", "f", registry]));
}

#[test]
fn invalid_input_is_an_object_too() {
    let line = concat!(
        r#"{"input":"urn:ex:a/b","valid":false,"spec":"draft06","error":{"kind":"character","offset":8,"#,
        r#""message":"rfc8141 takes this URN as it is, but draft06 allows no '/' here; writing it as %2F makes a different name","#,
        r#""valid_under":["rfc8141","rfc2141"],"suggestion":"urn:ex:a%2Fb"}}"#,
        "\n"
    );
    assert_eq!(urn("parse --json urn:ex:a/b"), (1, line.into(), String::new()));

    let object: Value = urn_beside("list", b"urn:ex:\xE9", "parse --json").1.parse().unwrap();
    assert_eq!(json!([object["error"]["kind"], object["error"]["offset"]]), json!(["encoding", 7]));
}

#[test]
fn any_text_comes_back_whole_in_printable_ascii() {
    let text = "urn:ex:\"\\\n\x1b\x7f\u{9B}\u{202E}é😀";
    let line = finish(&mut command(&["parse", "--json", text])).1;
    assert!(line.trim_end().bytes().all(|byte| (b' '..=b'~').contains(&byte)), "{line}");
    assert_eq!(line.parse::<Value>().unwrap()["input"], text);

    let line = finish(&mut command(&["parse", "--json", "\x08\t\n\x0C\r\x1F\x7F/😀"])).1;
    assert!(line.starts_with(r#"{"input":"\b\t\n\f\r\u001f\u007f/\ud83d\ude00","#));
}

#[test]
fn input_from_a_file_has_its_place() {
    // Each has a character that JSON escapes. Windows forbids `"` in a name.
    let name = if cfg!(windows) { "d\\é" } else { "é\"" };
    let results = urn_beside(name, b"\n  urn:oid:1.2\n?", &format!("parse --json -f {name}")).1;
    let objects: Vec<Value> = results.lines().map(|line| line.parse().unwrap()).collect();
    let place = |object: &Value| json!([object["source"], object["line"], object["column"]]);
    assert_eq!(
        [place(&objects[0]), place(&objects[1])],
        [json!([name, 2, 3]), json!([name, 3, 1])]
    );
    assert_eq!(objects[0]["fields"][1], json!({"name": "number", "text": "2"}));
}
