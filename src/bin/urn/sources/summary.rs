//! The closing note of a run. It also gives each note or hint about files only once, since a
//! repository may have thousands of files that call for the same one.

use std::collections::BTreeMap;

use super::Verdict;
use super::walk::Reason;
use crate::fatal::FatalError;
use crate::input::Source;
use crate::output::{Level, Output, Status, count};
use crate::read::{HAS_NUL, RowCounts, Topic};

#[derive(Default)]
pub struct Summary {
    pub tally: Tally,
    /// How many files and directories could not be read, and were reported.
    pub failed: u64,
    pub has_read_a_byte: bool,
    pub has_baseline: bool,
    pub lists_skips: bool,
    /// The baseline was among the files, and so was left out.
    pub left_out_baseline: bool,
    /// A list command searched some file, although `--from` did not ask for that.
    pub searched_by_default: bool,
    left_out: BTreeMap<Reason, u64>,
    remarks: BTreeMap<Topic, Remark>,
    /// The rows of all the tables in directories.
    rows: RowCounts,
    /// The name of the first of those tables that has rows to mention, and how many have any.
    with_rows_to_mention: Option<(String, u64)>,
    /// The first file that is not text, with the cause, and how many there were.
    not_text: Option<(String, u64)>,
}

/// How many inputs there were of each kind.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// How many files were read to their end.
    pub files: u64,
    pub valid: u64,
    pub invalid: u64,
    /// These two are also counted as valid.
    pub with_warnings: u64,
    pub repeated: u64,
    pub ignored: u64,
    /// How often a search did not take a `urn:` for a URN.
    pub skipped: u64,
    /// Listed in the baseline.
    pub known: u64,
    /// Counted both as known and as valid.
    pub known_and_valid: u64,
    /// How many files had a fault of their own, such as truncated UTF-16.
    pub faulty_files: u64,
    /// Whether any source was a directory.
    pub has_walked: bool,
}

impl Tally {
    #[inline]
    pub fn add(&mut self, verdict: Verdict) {
        match verdict {
            Verdict::Valid => {}
            Verdict::FailedByWarning => self.with_warnings += 1,
            Verdict::Invalid => self.invalid += 1,
            Verdict::Repeated { has_warning } => {
                self.repeated += 1;
                self.with_warnings += u64::from(has_warning);
            }
            Verdict::Known { is_valid } => {
                self.known += 1;
                self.known_and_valid += u64::from(is_valid);
            }
        }
        let is_invalid = matches!(verdict, Verdict::Invalid | Verdict::Known { is_valid: false });
        self.valid += u64::from(!is_invalid);
    }
}

/// The first remark on a topic, and how many files had one.
struct Remark {
    file: String,
    message: String,
    files: u64,
}

impl Summary {
    pub fn add(&mut self, topic: Topic, source: Source, message: String) {
        let first = || Remark { file: source.to_string(), message, files: 0 };
        self.remarks.entry(topic).or_insert_with(first).files += 1;
    }

    pub fn add_rows(&mut self, source: Source, rows: RowCounts) {
        self.rows.add(rows);
        if !rows.clauses().is_empty() {
            self.with_rows_to_mention.get_or_insert_with(|| (source.to_string(), 0)).1 += 1;
        }
    }

    pub fn count_as_not_text(&mut self, source: Source, cause: &str) {
        let fault = match cause {
            HAS_NUL => "has a NUL byte near its start",
            _ => "is not UTF-8 or UTF-16 text",
        };
        self.not_text.get_or_insert_with(|| (format!("{source}, which {fault}"), 0)).1 += 1;
    }

    pub fn leave_out(&mut self, reason: Reason) {
        *self.left_out.entry(reason).or_default() += 1;
    }

    pub fn report(&self, job_note: Option<String>, output: &mut Output) -> Result<(), FatalError> {
        for (&topic, Remark { file, message, files }) in &self.remarks {
            let others = match files - 1 {
                0 => String::new(),
                more => format!(" (and the like for {})", count(more, "more file", "more files")),
            };
            // These advise `--delimiter`, which would break the directory's `.csv` files.
            let alone = match topic {
                Topic::LooksLikeRows | Topic::ReadAsText => {
                    "; search this file alone, since an option applies to every file"
                }
                _ => "",
            };
            output.report(file, level(topic), format_args!("{message}{alone}{others}"))?;
        }
        if let Some((first, tables)) = &self.with_rows_to_mention {
            let scope = match tables - 1 {
                0 => String::new(),
                more => format!("in this table and {more} more together: "),
            };
            output.report(first, Level::Note, scope + &self.rows.clauses().join("; "))?;
        }
        let searched = "the files were searched; to take each line or cell whole, \
                        pass --from lines or --from table";
        let details = [
            self.what_was_skipped(),
            self.what_was_left_out(),
            self.searched_by_default.then(|| searched.into()),
        ];
        // After a failed run, a note of only those details would not show why it failed.
        let must_show_failure =
            output.status() == Status::Invalid && details.iter().any(Option::is_some);
        let Tally { has_walked, known, faulty_files, invalid, .. } = self.tally;
        let shows_counts = has_walked || known > 0 || faulty_files > 0 || must_show_failure;
        let counts = [
            shows_counts.then(|| self.what_was_read()),
            job_note.filter(|_| shows_counts && invalid > 1),
        ];
        let clauses = counts.into_iter().chain(details).flatten();
        let note = clauses.reduce(|note, clause| note + "; " + &clause);
        note.map_or(Ok(()), |note| output.report("urn", Level::Note, note))
    }

    fn what_was_read(&self) -> String {
        let mut files = count(self.tally.files, "file", "files");
        if self.failed > 0 {
            files += &format!(", and failed on {}", self.failed);
        }
        let Tally { valid, invalid, ignored, known, known_and_valid, .. } = self.tally;
        let known = match known_and_valid {
            _ if !self.has_baseline => String::new(),
            0 => format!(", {known} known"),
            _ => format!(", {known} known ({known_and_valid} of them also valid)"),
        };
        let Tally { with_warnings, repeated, faulty_files, .. } = self.tally;
        let failures = [
            (with_warnings > 0).then(|| format!("{with_warnings} with warnings")),
            (repeated > 0).then(|| format!("{repeated} repeated")),
            (faulty_files > 0).then(|| count(faulty_files, "faulty file", "faulty files")),
        ];
        let others: String = failures.iter().flatten().map(|it| format!(", {it}")).collect();
        format!("read {files}: {valid} valid, {invalid} invalid{others}, {ignored} ignored{known}")
    }

    fn what_was_skipped(&self) -> Option<String> {
        let why = "where \"urn:\" did not seem to start a URN";
        let advice = if self.lists_skips { "" } else { " (pass --skipped to urn find)" };
        let skipped = self.tally.skipped;
        (skipped > 0).then(|| format!("{skipped} skipped, {why}{advice}"))
    }

    fn what_was_left_out(&self) -> Option<String> {
        let kinds = self.left_out.iter().map(|(reason, &number)| match reason {
            Reason::Hidden => count(number, "hidden entry", "hidden entries") + " (pass --hidden)",
            Reason::Ignored => {
                count(number, "entry", "entries") + " listed in ignore files (pass --no-ignore)"
            }
            Reason::Special => {
                count(number, "link or special file", "links or special files") + " (pass by name)"
            }
            Reason::Excluded => count(number, "entry", "entries") + " matched by --exclude",
        });
        let not_text = self.not_text.as_ref().map(|(first, files)| match files {
            1 => first.clone(),
            _ => format!("{files} files that are not text, such as {first}"),
        });
        let baseline = self.left_out_baseline.then(|| "the baseline".into());
        let all = kinds.chain(baseline).chain(not_text).reduce(|all, kind| all + ", " + &kind)?;
        Some(format!("left out {all}"))
    }
}

pub fn level(topic: Topic) -> Level {
    use Topic::*;
    match topic {
        Fault => Level::Error,
        Encoding | Layout | ReadAsText => Level::Note,
        NoUrn | LooksLikeRows | LooksLikeDocument | SeveralUrns | ErrorValue | Header => {
            Level::Hint
        }
    }
}
