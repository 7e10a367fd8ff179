//! The inputs that the suite gained after users began to store its known failures. They are marked
//! with their edition, so that they change the runner's verdict on no earlier input.

use super::mistakes::after;
use super::syntax::{BEFORE_NAME, FILLER_NID, Syntax};
use super::topic::is_in_real_namespace;

pub fn inputs(syntax: &Syntax, earlier: &[String]) -> Vec<String> {
    [
        lost_boundaries(),
        numbers(),
        case_before_components(syntax),
        outside_their_namespaces(syntax, earlier),
    ]
    .concat()
}

/// Joining the NID and the segments with no colon, or with a sign that they may hold themselves.
fn lost_boundaries() -> Vec<String> {
    let around_nid = "ab:cd abc:d example:az examplea:z exampl:eaz example1:2 example:12
        example-a:z example:a-z example:a:z";
    let in_name = "az:z a:zz azz a:z a.z a-z a_z a,z a;z a/z a%3Az z:a a:a a:a:z";
    [after(&["urn:"], around_nid), after(&[BEFORE_NAME], in_name)].concat()
}

/// Comparing a name, a segment or a run of digits as a number. Each line has one number in spellings
/// that a conversion merges, or two numbers that its type cannot tell apart.
fn numbers() -> Vec<String> {
    let numbers = "7 07 007 +7 7. 7.0
        0 00 -0
        1.1 1.10 1.01
        1000 1e3 1E3 1_000 1,000
        31 0x1F 0x1f
        4294967303 18446744073709551623
        9007199254740992 9007199254740993";
    [
        after(&[BEFORE_NAME, &format!("{BEFORE_NAME}a:")], numbers),
        after(&[BEFORE_NAME], "7:z 007:z a:7:z a:007:z a7 a007 a-7 a-007 a/7 a/007"),
        after(&["urn:"], "1000:a 00123:a example7:a example007:a"),
    ]
    .concat()
}

/// Normalizing the case only if no component follows the name.
fn case_before_components(syntax: &Syntax) -> Vec<String> {
    let each = String::from_iter(syntax.delimiters.iter().map(|it| format!("{it}a ")));
    let all = each.replace(' ', "");
    after(&["URN:example:a", "urn:EXAMPLE:a", "URN:EXAMPLE:A%2cZ"], &(each + &all))
}

/// Each real namespace's name again, under the filler NID. A parser that refuses one for a sign in it
/// then fails here too, and is not told only to turn off its check of the namespace.
fn outside_their_namespaces(syntax: &Syntax, earlier: &[String]) -> Vec<String> {
    let real = earlier.iter().filter(|it| syntax.is_valid(it) && is_in_real_namespace(it));
    let name = |urn: &String| Some(format!("urn:{FILLER_NID}:{}", urn.splitn(3, ':').nth(2)?));
    real.filter_map(name).collect()
}
