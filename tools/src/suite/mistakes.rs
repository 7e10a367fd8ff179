//! Inputs for the bugs that take more than one character to show. Each function is one kind of bug.

use super::pairs::partners;
use super::syntax::{BEFORE_NAME, Syntax};

/// Longer than the usual limits on a URI: 255, 2,048, 2,083 and 4,096.
const LONG: usize = 5000;

/// Longer than 8,192, which is a usual limit on a line of HTTP.
const LONGEST_NAME: usize = 10_000;

pub fn inputs(syntax: &Syntax) -> Vec<String> {
    let to_pair =
        [escapes(syntax), tidied_parts(syntax), known_namespaces(), lengths(syntax)].concat();
    let partners = partners(syntax, &to_pair);
    [
        schemes(),
        nids(),
        surroundings(syntax),
        each_escape(),
        delimiters(),
        delimiters_as_text(syntax),
        combinations(syntax),
        crowded_parts(syntax),
        to_pair,
        partners,
    ]
    .concat()
}

/// Each of the texts, which spaces separate, after each of the starts.
pub fn after(starts: &[impl AsRef<str>], texts: &str) -> Vec<String> {
    let join =
        |start: &str| Vec::from_iter(texts.split_whitespace().map(|it| [start, it].concat()));
    starts.iter().flat_map(|start| join(start.as_ref())).collect()
}

/// Knowing only some spellings of the scheme, taking it as optional, or reading a URN as a URL.
fn schemes() -> Vec<String> {
    let schemes = "urN: uRn: uRN: Urn: UrN: URn: URN: : rn: un: ur: urn urns: urnn: urn:: urn:/
        urn:// urn://a@ urn:urn: URN:URN: x-urn: %20urn: //urn: URL:urn: a:urn: http://example.org/urn:";
    after(&Vec::from_iter(schemes.split_whitespace().chain([""])), "example:a")
}

/// Mistaking which NIDs are special, and allowing in a NID what only a name may have.
fn nids() -> Vec<String> {
    let nids =
        "EXAMPLE eXaMpLe 123 0123 1e3 0x1 null example- example-- -example - -- --- ex1--ample
        e-1-2 ex1-a-m-ple exa%6Dple %65xample exampl%65 exa%20ple
        urn URN Urn uRN urn1 urnx xurn burnt urnurn abc-urn urn- urn-1 URN-7 urn-10 xyz x1-a
        ab a1 12 urn-0 urn-01 urn-x urn-1x x-a X-example de-abc xn--abc";
    nids.split_whitespace().map(|nid| format!("urn:{nid}:a")).collect()
}

/// Trimming the input, and anchors that match at any line or not at all.
fn surroundings(syntax: &Syntax) -> Vec<String> {
    let urn = format!("{BEFORE_NAME}a");
    let spaces = " |\t|\n|\r|\r\n|\n\n|\0|\x0B|\x0C|\x1A|\x1F|\x7F|\u{85}|\u{A0}|\u{200B}|\u{200E}|\
        \u{2028}|\u{2029}|\u{3000}|\u{FEFF}|\u{EF}\u{BB}\u{BF}";
    let mut inputs = Vec::new();
    for space in spaces.split('|') {
        inputs.extend([format!("{space}{urn}"), format!("{urn}{space}")]);
    }
    for start in syntax.starts() {
        inputs.extend(["\r\n", "\u{2028}", "\u{FEFF}"].map(|end| format!("{start}a{end}")));
        inputs.extend(["\n", " "].map(|end| format!("{start}{end}")));
        inputs.extend(["\r\n", "\n "].map(|fold| format!("{start}a{fold}z")));
    }
    for (open, close) in "<([{\"'`“ \n".chars().zip(">)]}\"'`” \n".chars()) {
        inputs.push(format!("{open}{urn}{close}"));
    }
    inputs.extend([format!("<URL:{urn}>"), format!("&lt;{urn}&gt;"), " ".into(), "\n".into()]);
    for gap in ["\n", "\r", "\r\n", "\u{2028}", "\0", " "] {
        inputs.extend([["a", &urn], [&urn, "a"], [&urn, &urn]].map(|lines| lines.join(gap)));
    }
    inputs
}

/// Checking or normalizing only some escapes, decoding them, or reading one twice.
fn escapes(syntax: &Syntax) -> Vec<String> {
    let faulty =
        "% %2 %zz %%20 %2%20 %u00e9 %20% %20%2 %20%zz %20%2z %20%z2 %20a%20a%zz %zz%20 %20^
        %20a^ a%20%C3%A9%2";
    let valid =
        "%20 a%20 %25 %25zz %2520 %252f %25%32%66 %23 %3f%3d %2b %2f %3a %41 %7e %0a %00 a%00
        %20%00 %2500 %3000 %c3%a9 %C3%A9 %f0%9f%98%80 %80 %ff %c3 %c0%af %ed%a0%80";
    // Every mix of cases; letters that only look like part of an escape; characters that a parser may
    // decode and then compose, fold, drop or replace.
    let keyed = "%c3%A9 %C3%a9 %c3%aB %c3%Ab %c3%AB %c3%ab %2c%2c %2ca%2ca %2C%2c %2c%2C %2c:%2c %2cabc
        %2CABC 2c%2c ab%2Cab %20%2c %2c%3b%3c%3d%3e%5b%5c%5d%5e%7b%7c%7d %25ab %252C %2525 %e2%82%ac
        %c3%89 e%cc%81 %e2%84%aa %ef%bc%a1 %ef%bb%bfa %ef%bf%bd %ef%bf%bf %c2%80 %c2%a0 %da%80 %20a%20 %2e%2e";
    let starts = syntax.starts();
    let some = [after(&starts, faulty), after(&starts, valid), after(&[BEFORE_NAME], keyed)];
    [some.concat(), vec!["URN:EXAMPLE:A%2cZ".into()]].concat()
}

/// Decoding the escape of just one character. `characters` has each input's decoded partner.
fn each_escape() -> Vec<String> {
    (0..128).map(|byte| format!("{BEFORE_NAME}a%{byte:02x}z")).collect()
}

/// Splitting at the wrong one of several delimiters, or taking them in any order. These are all the
/// sequences of up to three delimiters with text after each, and of two with any text left out.
fn delimiters() -> Vec<String> {
    let whole = "?+r ?=q ?x #f";
    let any = format!("{whole} ?+ ?= ? # / :");
    let name = [format!("{BEFORE_NAME}a")];
    let (one, two) = (after(&name, &any), after(&after(&name, whole), whole));
    let after_both = after(&[format!("{BEFORE_NAME}a?+r?=")], "/q ?q ?=q ?+r #f");
    [after(&[BEFORE_NAME], &any), after(&one, &any), after(&two, whole), one, after_both].concat()
}

/// Checking what follows a delimiter as a component, although the delimiter is mere text inside a
/// later part. No r- or q-component could start with any of these.
fn delimiters_as_text(syntax: &Syntax) -> Vec<String> {
    let mut starts = Vec::new();
    for start in syntax.starts().iter().filter(|&start| start != BEFORE_NAME) {
        starts.extend(["?+", "?=", "?"].map(|delimiter| format!("{start}a{delimiter}")));
    }
    [after(&starts, "/ ? # /z ?z #z"), starts].concat()
}

/// Checking or normalizing a part only if some other part is there, or only if it is not. This takes
/// each set of components, and changes one part at a time.
fn combinations(syntax: &Syntax) -> Vec<String> {
    let mut sets = vec![vec![BEFORE_NAME]];
    for &delimiter in syntax.delimiters {
        sets.extend(sets.clone().into_iter().map(|set| [set, vec![delimiter]].concat()));
    }
    let mut inputs = Vec::new();
    for set in sets {
        for changed in &set {
            for text in ["", "/z", "a/z", "a z", "a^z", "aéz", "a%zz", "a%2", "A%2cz"] {
                let part = |start| [start, if start == *changed { text } else { "a" }].concat();
                inputs.push(set.iter().copied().map(part).collect());
            }
        }
    }
    inputs
}

/// Cutting a part at some sign, or changing some run of signs or some escape. Each part gets a fault
/// after each usual separator, and then all that it may hold at once, with and without a fault.
fn crowded_parts(syntax: &Syntax) -> Vec<String> {
    let signs = ('!'..='~').filter(char::is_ascii_punctuation).map(|c| c.to_string().repeat(4));
    let escapes = (0..128).map(|byte| format!("%{byte:02X}%{byte:02x}"));
    let mut inputs = after(&syntax.starts(), "a&^ a=^ a;^ a,^ a:^ a@^ a/^ a.^");
    for start in syntax.starts() {
        for pieces in [Vec::from_iter(signs.clone()), Vec::from_iter(escapes.clone())] {
            // A `?` would end the name, and so take the other signs out of it.
            let is_held = |piece: &String| {
                syntax.is_undisputed_urn(&format!("{start}a{piece}"))
                    && !(start == BEFORE_NAME && piece.starts_with('?'))
            };
            let all = String::from_iter(pieces.into_iter().filter(is_held));
            inputs.extend(["%2c", "^", "%zz"].map(|last| format!("{start}a{all}{last}")));
            inputs.push(format!("{start}a^{all}z"));
        }
    }
    inputs
}

/// Tidying a part as if it were a path, a form's data or a value, or finding the NID in it.
fn tidied_parts(syntax: &Syntax) -> Vec<String> {
    let anywhere = "0 007 A a/./z a/../z a//z b=2&a=1&a=1 &amp; &lt; urn: urn:example:a";
    let in_name =
        ". .. ./a ../a a/. a/.. a/z/ a:.:z a:..:z :a: a:z: a:::z A:B:C A/B A.B-C_D a@B.org
        a:80 1.0 1e3 0x1F null true (a) 'a' )a( a;v=1 a,b,a $& $1 $$ www.Example.ORG
        http://Example.org:80/ example EXAMPLE Example:a example:example a:urn:z urn URN:a
        URN:EXAMPLE:a";
    let repeats = "EXAMPLE:EXAMPLE EXAMPLE:a:EXAMPLE:z EXAMPLE:example Example:aExamplez";
    [
        after(&syntax.starts(), anywhere),
        after(&[BEFORE_NAME], in_name),
        after(&["urn:"], repeats),
        after(&["URN:"], "example:URN EXAMPLE:URN:EXAMPLE:a"),
    ]
    .concat()
}

/// Applying a namespace's own rules to the generic key. Each name is right in its namespace.
pub fn known_namespaces() -> Vec<String> {
    let names =
        "uuid:F81D4FAE-7DEC-11D0-A765-00A0C91E6BF6 uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6
        UUID:f81d4fae-7DEC-11d0-A765-00a0c91e6bf6 isbn:951-0-18435-7 ISBN:978-951-0-18435-6
        isbn:080442957x isbn:080442957X issn:1050-124x ISSN:1050124X isni:000000012146438x
        ietf:RFC:2141 IETF:rfc:2141 ietf:params:scim:schemas:core:2.0:User oid:2.999.1
        nbn:FI-fe201003181510 doi:10.1000%2fAbc lex:EU:Council:directive:2010-03-09;2010-19-UE
        service:SOS.Fire iso:std:ISO:9999 mpeg:MPEG7:schema:2001 oasis:names:tc:SAML:2.0:assertion
        epc:id:sgtin:0614141.112345.Ab xmpp:Ping";
    after(&["urn:"], names)
}

/// A limit on the length of a part or on the number of its pieces, a check or a key that stops
/// early, and a length that is counted in one byte.
fn lengths(syntax: &Syntax) -> Vec<String> {
    let mut inputs = Vec::new();
    for length in [32, 33, 34, 64, 256 + 7] {
        let nids = ["A".repeat(length), format!("a{}z", "-".repeat(length - 2))];
        inputs.extend(nids.map(|nid| format!("urn:{nid}:a")));
    }
    let (long, block) = ("a".repeat(LONG), "a".repeat(70));
    for start in syntax.starts() {
        inputs.extend([format!("{start}{long}"), format!("{start}{long}^")]);
        // A parser may check most of a text in blocks, and only its ends by the character.
        inputs.extend(["^", "é", "%zz"].map(|fault| format!("{start}{block}{fault}{block}")));
        inputs.extend(["^", "/"].map(|first| format!("{start}{first}{block}")));
    }
    let (escapes, segments) = ("%2c".repeat(1100), "a:".repeat(300));
    let (path, longest) = ("a/".repeat(300), "a".repeat(LONGEST_NAME));
    let names = [format!("{escapes}%zz"), escapes, segments, path, long + "%2c", longest];
    inputs.extend(names.map(|name| format!("{BEFORE_NAME}{name}")));
    inputs
}
