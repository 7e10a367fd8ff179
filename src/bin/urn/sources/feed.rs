//! Passes what one source's reader gives on to the job.

use super::Job;
use super::summary::{Summary, level};
use crate::arguments::LeavingOut;
use crate::input::{Input, Source};
use crate::read::{Entry, Sink, Topic, Unwritable};
use crate::visible;
use crate::write::{Output, Status};

pub struct Feed<'a, J> {
    pub source: Source<'a>,
    pub leaving_out: &'a LeavingOut,
    /// Where notes and hints go, if they are not to be shown at once.
    pub summary: Option<&'a mut Summary>,
    pub output: &'a mut Output,
    pub job: &'a mut J,
}

impl<J: Job> Sink for Feed<'_, J> {
    #[inline]
    fn entry(&mut self, entry: Entry) -> Result<(), Unwritable> {
        if self.leaving_out.ignores(entry.bytes()) {
            return Ok(());
        }
        self.job.visit(self.output, Input { source: &self.source, entry })
    }

    fn remark(&mut self, topic: Topic, message: String) -> Result<(), Unwritable> {
        let message = visible::escape(&message);
        if topic == Topic::Fault {
            self.output.raise(Status::Invalid);
        } else if let Some(summary) = &mut self.summary {
            summary.add(topic, self.source, message);
            return Ok(());
        }
        self.job.settle(self.output)?;
        self.output.report(self.source, level(topic), message)
    }

    fn pause(&mut self) -> Result<(), Unwritable> {
        self.job.settle(self.output)?;
        self.output.flush()
    }
}
