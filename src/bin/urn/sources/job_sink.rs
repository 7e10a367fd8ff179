//! Passes a reader's entries to the job, and counts the verdicts.

use urn_peg::for_command::visible;

use super::summary::{Summary, level};
use super::{Job, Origin};
use crate::arguments::LeavingOut;
use crate::baseline::line;
use crate::fatal::FatalError;
use crate::input::{Input, Source};
use crate::output::{Output, Status};
use crate::read::{Entry, RowCounts, Sink, Skip, Topic};

pub struct JobSink<'a, J> {
    pub source: Source<'a>,
    pub origin: Origin,
    pub leaving_out: &'a LeavingOut,
    pub summary: &'a mut Summary,
    pub output: &'a mut Output,
    pub job: &'a mut J,
    /// The source has had a fault of its own, and has been counted for it.
    pub has_fault: bool,
}

impl<J: Job> Sink for JobSink<'_, J> {
    #[inline]
    fn entry(&mut self, entry: Entry) -> Result<(), FatalError> {
        let tally = &mut self.summary.tally;
        if self.leaving_out.ignores(entry.bytes()) {
            tally.ignored += 1;
            return Ok(());
        }
        tally.add(self.job.visit(self.output, Input { source: &self.source, entry })?);
        Ok(())
    }

    fn skip(&mut self, skip: Skip) -> Result<(), FatalError> {
        // The first test spares most skips the work of finding where their text ends.
        if self.leaving_out.ignores(skip.rest) && self.leaving_out.ignores(skip.text()) {
            self.summary.tally.ignored += 1;
            return Ok(());
        }
        self.summary.tally.skipped += 1;
        if !self.summary.lists_skips {
            return Ok(());
        }
        let text = line::encode(skip.text());
        self.output.line(format!("{}:{}:{}:{text}", self.source, skip.line, skip.column))
    }

    fn remark(&mut self, topic: Topic, message: String) -> Result<(), FatalError> {
        let message = visible::escape(&message);
        if topic == Topic::Fault {
            self.output.raise(Status::Invalid);
            self.summary.tally.faulty_files += u64::from(!self.has_fault);
            self.has_fault = true;
        } else if self.origin == Origin::Walked {
            self.summary.add(topic, self.source, message);
            return Ok(());
        }
        self.job.flush(self.output)?;
        self.output.report(self.source, level(topic), message)
    }

    fn end_of_table(&mut self, mut note: Vec<String>, rows: RowCounts) -> Result<(), FatalError> {
        match self.origin {
            Origin::Named => note.extend(rows.clauses()),
            Origin::Walked => self.summary.add_rows(self.source, rows),
        }
        if note.is_empty() { Ok(()) } else { self.remark(Topic::Layout, note.join("; ")) }
    }

    fn before_read(&mut self) -> Result<(), FatalError> {
        self.job.flush(self.output)?;
        self.output.flush()
    }
}
