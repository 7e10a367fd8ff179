//! The least that a program must do to check a CSV file's third column: the baseline for `urn check`.

use urn_peg::Spec;

fn main() -> anyhow::Result<()> {
    let path = std::env::args_os().nth(1).ok_or(anyhow::anyhow!("usage: csv_loop FILE"))?;
    let (mut table, mut row) = (csv::Reader::from_path(path)?, csv::ByteRecord::new());
    let mut valid = 0;
    while table.read_byte_record(&mut row)? {
        valid += u64::from(str::from_utf8(&row[2]).is_ok_and(|it| Spec::Draft06.is_valid(it)));
    }
    println!("{valid} valid");
    Ok(())
}
