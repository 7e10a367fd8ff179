//! The output that the docs show is what the command prints.

use std::io;

use crate::command;
use crate::common::assert_all;

#[test]
fn each_console_example_is_real() {
    for page in [
        include_str!("../../README.md"),
        include_str!("../../docs/command.md"),
        include_str!("../../docs/namespaces.md"),
    ] {
        let blocks =
            page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ urn ").skip(1)).collect();
        assert!(!examples.is_empty());
        for example in examples {
            let (line, shown) = example.split_once('\n').unwrap();
            let arguments: Vec<&str> =
                line.split(' ').map(|word| word.trim_matches('\'')).collect();
            let (both, writer) = io::pipe().unwrap();
            command(&arguments)
                .current_dir(env!("CARGO_MANIFEST_DIR"))
                .stdout(writer.try_clone().unwrap())
                .stderr(writer)
                .status()
                .unwrap();
            assert_eq!(io::read_to_string(both).unwrap(), shown, "{line}");
        }
    }
}

#[test]
fn each_rule_about_text_finds_what_its_example_shows() {
    let (_, rules) = include_str!("../../docs/reading.md").split_once("\n## Text\n").unwrap();
    let rows = rules.lines().map(|line| line.split(" | ").collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row.len() == 3 && row[1].starts_with('`')).collect();
    assert!(rows.len() > 10);
    assert_all(rows, |row| {
        let found = urn_peg::find(row[1].trim_matches('`')).map(|it| format!("`{}`", it.text()));
        let found = found.reduce(|one, next| one + ", " + &next).unwrap_or("nothing".into());
        (found, row[2].trim_end_matches(" |").to_owned())
    });
}
