//! The one thread that does all of pest's work on users' grammars.
//!
//! A grammar can make pest panic, recurse deeply or run for ever. This thread catches a panic, and
//! has a large stack and a time limit.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;
use std::{io, thread};

const NAME: &str = "pest";

/// Enough stack for the largest grammar that we accept. Only the part that is used takes memory.
const STACK: usize = 768 << 20;

const TIME_LIMIT: Duration = Duration::from_secs(5);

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

    /// Runs `task` on the thread, and returns its result or the reason that it has none.
    pub fn run<T: Send + 'static>(
        &mut self,
        task: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, String> {
        let (sender, outcome) = mpsc::sync_channel(1);
        let task = move || drop(sender.send(panic::catch_unwind(AssertUnwindSafe(task))));
        if self.tasks.as_ref().is_none_or(|tasks| tasks.send(Box::new(task)).is_err()) {
            return Err("pest is still busy with an earlier name".into());
        }
        match outcome.recv_timeout(TIME_LIMIT) {
            Ok(outcome) => {
                outcome.map_err(|panic| format!("pest failed: {}", panic_message(&*panic)))
            }
            Err(_) => {
                self.tasks = None;
                Err(format!(
                    "pest did not finish in {} seconds; look for alternatives that start alike",
                    TIME_LIMIT.as_secs()
                ))
            }
        }
    }
}

fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let formatted = || panic.downcast_ref::<String>().map(String::as_str);
    panic.downcast_ref().copied().or_else(formatted).unwrap_or("it gave no reason")
}
