//! The readers, with reads of a size that a test of the built command cannot choose.

mod accounting;
mod invariants;

use invariants::{
    cells_are_steady, lines_are_steady, tables_are_steady, text_is_accounted_for, text_is_steady,
};

#[test]
fn the_readers_are_steady_on_seeded_bytes() {
    const PIECES: [&[u8]; 23] = [
        b"urn:ex:a",
        b"urn:ex:(",
        b"urn:b",
        b"- ",
        b"=",
        b"<urn:c>",
        b"%22",
        b"id",
        b";",
        b"\\/&amp;",
        b"\r",
        b"\n",
        b"\r\n",
        b" ",
        b"\"",
        b"#",
        b",",
        b"\0",
        b"\xE9",
        b"\xFF\xFE",
        b"\xD8",
        "\u{FEFF}".as_bytes(),
        "😀".as_bytes(),
    ];
    let mut rng = fastrand::Rng::with_seed(16);
    for _ in 0..300 {
        let bytes: Vec<u8> =
            (0..rng.usize(..12)).flat_map(|_| PIECES[rng.usize(..PIECES.len())]).copied().collect();
        for is_steady in [lines_are_steady, tables_are_steady, text_is_steady, cells_are_steady] {
            is_steady(&bytes, rng.usize(1..8));
        }
    }
}

#[test]
fn a_urn_has_its_place_in_a_table_with_quotes() {
    let cells = r#"urn:ex:a|"urn:ex:a"| " urn:ex:a"|"""urn:ex:a"""|""urn:ex:a|"<urn:ex:a>"|"é,""é"|"x\n"|"\nurn:ex:a"|"#;
    let cells: Vec<String> = cells.split('|').map(|cell| cell.replace(r"\n", "\r\n")).collect();
    let mut rng = fastrand::Rng::with_seed(4180);
    for _ in 0..200 {
        let mut row = || [(); 3].map(|()| &**rng.choice(&cells).unwrap()).join(",");
        let table = format!("id,b,c\nurn:ex:a,urn:ex:b,urn:ex:c\n{}\n{}\n", row(), row());
        tables_are_steady(table.as_bytes(), rng.usize(2..7));
    }
}

#[test]
fn each_row_of_a_seeded_table_has_one_kind() {
    let cells = r##"urn:ex:a|urn:ex:a|"urn:ex:a"|doi:1||NA|#N/A|#REF!|"#REF!"|#7|"#7"|#a|# a b|""|#NV|TBD|2024|id"##;
    let cells: Vec<&str> = cells.split('|').collect();
    let mut rng = fastrand::Rng::with_seed(1985);
    for _ in 0..600 {
        let width = rng.usize(1..4);
        let mut table = ["id", "b", "c"][..width * rng.usize(..2)].join(",") + "\n";
        for _ in 0..rng.usize(1..8) {
            let row = (0..rng.usize(1..=width)).map(|_| *rng.choice(&cells).unwrap());
            table += &(Vec::from_iter(row).join(",") + "\n");
        }
        tables_are_steady(table.as_bytes(), rng.usize(20..27));
    }
}

#[test]
fn every_candidate_is_accounted_for_in_seeded_text() {
    const PIECES: &str = r#"urn: urn: URN:ex:a urn:ex:a urn:ex:{ urn%3A urn%3Aex%3Aa urn:ex:( ) ret é 编 ㅤ ^ | / : [ ] ... , , ; " " ' < > </ ?id= & \n %20"#;
    let long = "x".repeat(70);
    let pieces: Vec<&str> = PIECES.split(' ').chain([" ", "\n", "\r\n", "\t", &long]).collect();
    let mut rng = fastrand::Rng::with_seed(272);
    for round in 0..3000 {
        let text: String = (0..rng.usize(..30)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        text_is_accounted_for(&text);
        // These read the text in pieces and in UTF-16 too, which takes longer.
        if round % 10 == 0 {
            text_is_steady(text.as_bytes(), rng.usize(1..8));
            cells_are_steady(text.as_bytes(), rng.usize(1..8));
        }
    }
}

#[test]
fn a_skip_has_its_whole_text_wherever_a_read_ends() {
    let line = format!("\"urn:ex:{{a}}\",\"{}\",", "😀".repeat(70)).repeat(60);
    [1, 7, 319, 320, 321].into_iter().for_each(|size| text_is_steady(line.as_bytes(), size));
}

#[test]
fn a_line_of_any_length_is_searched_as_a_whole() {
    let dense = "'urn:ex:a.',é(urn:ex:(urn:ex:b,c)) turn:ex:d urn:{e} ".repeat(42_000);
    let sparse = format!("{}{}", "é".repeat(600_000), " ?id=urn:ex:e&f ").repeat(3);
    text_is_steady((dense + &sparse).as_bytes(), 50_001);
}

#[test]
fn a_stray_quote_is_found_wherever_a_read_ends() {
    // The first 8,000 bytes are read before any is searched.
    for indent in 7980..8010 {
        let text = format!("{:indent$}<a>urn:ex:a\"</a> \"urn:ex:b\"<b>urn:ex:c\"<", "");
        (1..4).for_each(|read_size| text_is_steady(text.as_bytes(), read_size));
    }
}

#[test]
fn a_struct_tag_is_known_wherever_a_read_ends() {
    let text = format!("{:8000}{}", "", "`xml:\"urn:ex:a Name\"` \"urn:ex:b Name\"\n".repeat(3));
    (1..50).for_each(|read_size| text_is_steady(text.as_bytes(), read_size));
}

/// A search that passed the skip on at once could no longer leave the pipe out as binary.
#[test]
fn a_pipe_is_binary_if_only_skips_come_before_its_first_nul() {
    (1..9).for_each(|read_size| text_is_steady(b"urn:{a}\n\0", read_size));
}
