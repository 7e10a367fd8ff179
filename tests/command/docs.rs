//! The output that the docs show is what the command prints.

use std::io;

use crate::command;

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
