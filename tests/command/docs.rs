//! The output that the docs show is what the command prints.

use crate::urn;

#[test]
fn each_console_example_is_real() {
    for page in [
        include_str!("../../README.md"),
        include_str!("../../docs/command.md"),
        include_str!("../../docs/namespaces.md"),
    ] {
        let examples: Vec<&str> = page.split("```console\n$ urn ").skip(1).collect();
        assert!(!examples.is_empty());
        for example in examples {
            let (arguments, shown) = example.split("```").next().unwrap().split_once('\n').unwrap();
            let (_, results, reports) = urn(&arguments.replace('\'', ""));
            assert_eq!(reports + &results, shown, "{arguments}");
        }
    }
}
