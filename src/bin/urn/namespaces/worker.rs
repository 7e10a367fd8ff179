//! The one thread that does all of pest's work on users' grammars.
//!
//! A grammar can make pest panic, recurse deeply or run for ever. Here each of those is a plain
//! failure, whatever in the grammar causes it.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;
use std::{io, thread};

const NAME: &str = "pest";

/// Room for pest to recurse over the largest file that we take. Only what it uses is ever touched.
const STACK: usize = 768 << 20;

const PATIENCE: Duration = Duration::from_secs(5);

type Task = Box<dyn FnOnce() + Send>;

pub struct Worker {
    /// `None` once a task has overrun. A thread cannot be stopped, so it stays busy until we exit.
    tasks: Option<Sender<Task>>,
}

impl Worker {
    pub fn start() -> io::Result<Self> {
        let report_panic = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if thread::current().name() != Some(NAME) {
                report_panic(panic);
            }
        }));
        let (tasks, queue) = mpsc::channel::<Task>();
        let builder = thread::Builder::new().name(NAME.into()).stack_size(STACK);
        builder.spawn(move || queue.into_iter().for_each(|task| task()))?;
        Ok(Self { tasks: Some(tasks) })
    }

    /// What `task` gives, or why it gave nothing.
    pub fn run<T: Send + 'static>(
        &mut self,
        task: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, String> {
        let (sender, outcome) = mpsc::sync_channel(1);
        let task = move || drop(sender.send(panic::catch_unwind(AssertUnwindSafe(task))));
        if self.tasks.as_ref().is_none_or(|tasks| tasks.send(Box::new(task)).is_err()) {
            return Err("pest is still busy with an earlier name".into());
        }
        match outcome.recv_timeout(PATIENCE) {
            Ok(outcome) => outcome.map_err(|panic| format!("pest failed: {}", words(&*panic))),
            Err(_) => {
                self.tasks = None;
                Err(format!(
                    "pest did not finish in {} seconds; look for alternatives that start alike",
                    PATIENCE.as_secs()
                ))
            }
        }
    }
}

fn words(panic: &(dyn Any + Send)) -> &str {
    let formatted = || panic.downcast_ref::<String>().map(String::as_str);
    panic.downcast_ref().copied().or_else(formatted).unwrap_or("it gave no reason")
}
