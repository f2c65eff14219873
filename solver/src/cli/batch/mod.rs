//! `quatcert batch`: many questions from a file, resumable and in shards.

mod embedded;
mod line;
mod store;
mod worker;

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, mpsc};

use clap::Args;

pub use self::embedded::{answer_line, read_batch};
use self::line::{Line, read_lines};
use self::store::{Slot, sweep};
pub(super) use self::worker::serve;
use self::worker::{Ending, LineArguments, Request, Worker};
use super::failure::{BAD_INPUT, Failure, NO_ANSWER, Outcome};
use super::files::cannot_write;
use super::options::Options;
use super::process::{complain, spawn};
use super::shard::Sharding;
use super::{inert, progress};
use crate::text::read_text;

#[derive(Debug, Args)]
#[command(after_help = "\
A line such as {\"task\": \"class-set\", \"disc\": \"389\"} asks one question. Run the same command
again to finish what was interrupted. Here --timeout is the time for each line.

Example:
  quatcert batch questions.jsonl --out answers --timeout 60")]
pub(super) struct Batch {
    /// The questions, one JSON object a line; - for standard input
    file: PathBuf,
    #[command(flatten)]
    sharding: Sharding,
    /// How many lines to work on at once [default: 2, or 1 with one thread]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Batch {
    pub fn run(&self, options: &Options) -> Outcome<u8> {
        let directory = options.out.as_ref().ok_or_else(|| {
            Failure::bad_input("batch needs --out DIR, the directory for the certificates")
        })?;
        let text = read_text(&self.file, options.max_file_size)?;
        if text.trim_start().starts_with('[') {
            return Err(Failure::bad_input(format!(
                "{} is a JSON array; write one object a line, as `jq -c '.[]'` does",
                self.file.display()
            )));
        }
        let all = read_lines(&text, options);
        if all.is_empty() {
            return Err(Failure::bad_input(format!("{} has no questions", self.file.display())));
        }
        fs::create_dir_all(directory).map_err(|cause| cannot_write(directory, &cause))?;
        let known: HashSet<usize> = all.iter().map(|line| line.number).collect();
        let ours = |place: &usize| self.sharding.holds(*place);
        let lines: Vec<(Line, Slot)> = (all.into_iter().enumerate())
            .filter(|(place, _)| ours(place))
            .map(|(_, line)| (slot(&line, directory), line))
            .map(|(slot, line)| (line, slot))
            .collect();
        let numbers: HashSet<usize> = lines.iter().map(|(line, _)| line.number).collect();
        let certified = sweep(directory, |number| numbers.contains(&number))?;
        if let Some(stray) = certified.iter().find(|number| !known.contains(number)) {
            let (directory, file) = (directory.display(), self.file.display());
            complain(&format!(
                "{directory} also holds {stray:06}.qcert, which answers no line of {file}"
            ));
        }
        let codes = match self.sharding.merge {
            Some(_) => self.gather(&lines).and_then(|()| print(&lines, |_| Ok(()))),
            None => self.solve(&lines, options),
        };
        sweep(directory, |number| numbers.contains(&number))?;
        Ok(exit_code(&codes?))
    }

    /// Answers the unfinished lines, and prints each result once those before it are printed.
    fn solve(&self, lines: &[(Line, Slot)], options: &Options) -> Outcome<Vec<u8>> {
        let mut requests = Vec::new();
        for (line, slot) in lines {
            // A line that ran into a limit is tried again: the limit may have been raised.
            match (&line.job, slot.open()) {
                (_, Some((stamp, _))) if stamp.exit_code != NO_ANSWER => {}
                (Ok(job), _) => {
                    requests.push(Request { arguments: job.arguments.clone(), slot: slot.clone() });
                }
                (Err(failure), _) => slot.write_failure(failure)?,
            }
        }
        let mut pending: HashSet<usize> =
            requests.iter().map(|request| request.slot.line).collect();
        let threads = options.thread_count();
        let jobs = self.jobs.map_or(threads.min(2), NonZeroUsize::get).min(requests.len());
        let queue = Arc::new(Mutex::new(requests.into_iter()));
        let (sender, finished) = mpsc::channel();
        for _ in 0..jobs {
            let (queue, sender, flags) = (queue.clone(), sender.clone(), options.for_each_worker());
            spawn(move || {
                let mut worker = None;
                while let Some(request) = queue.lock().ok().and_then(|mut queue| queue.next()) {
                    let done = delegate(&request, &mut worker, &flags);
                    if sender.send(done.map(|()| request.slot.line)).is_err() {
                        break;
                    }
                }
            })?;
        }
        drop(sender);
        print(lines, |number| {
            while pending.contains(&number) {
                progress::show_count(lines.len() - pending.len(), lines.len(), "lines");
                let gone = |_| Failure::no_answer("the workers ended early");
                pending.remove(&finished.recv().map_err(gone)??);
            }
            progress::clear();
            Ok(())
        })
    }

    /// Brings every line into the directory, or names the shards that have not finished.
    fn gather(&self, lines: &[(Line, Slot)]) -> Outcome<()> {
        let mut missing = Vec::new();
        for (place, (_, slot)) in lines.iter().enumerate() {
            for other in &self.sharding.from {
                if slot.open().is_none_or(|(stamp, _)| stamp.exit_code == NO_ANSWER) {
                    slot.fetch(other.clone())?;
                }
            }
            missing.extend(slot.open().is_none().then_some(place));
        }
        self.sharding.require_merged(&missing)
    }
}

fn slot(line: &Line, directory: &Path) -> Slot {
    let question = match &line.job {
        Ok(job) => job.digest.clone(),
        Err(failure) => failure.message.clone(),
    };
    Slot { directory: directory.into(), line: line.number, question }
}

/// Has a worker answer a line, and records the failure if the worker does not live to.
fn delegate(request: &Request, worker: &mut Option<Worker>, flags: &[String]) -> Outcome<()> {
    let timeout = match LineArguments::read(&request.arguments) {
        Ok(line) => line.options.timeout,
        Err(failure) => return request.slot.write_failure(&failure),
    };
    let mut alive = worker.take().map_or_else(|| Worker::start(flags), Ok)?;
    match alive.ask(request, timeout)? {
        Ending::Recorded => *worker = Some(alive),
        Ending::Lost(failure) => {
            drop(alive);
            request.slot.write_failure(&failure)?;
        }
    }
    Ok(())
}

/// Prints the result of each line after `wait` for it, and returns their exit codes.
fn print(lines: &[(Line, Slot)], mut wait: impl FnMut(usize) -> Outcome<()>) -> Outcome<Vec<u8>> {
    let mut out = inert::stdout();
    let mut codes = Vec::new();
    for (line, slot) in lines {
        wait(line.number)?;
        let (stamp, mut answer) = slot.open().ok_or_else(|| {
            let (number, directory) = (line.number, slot.directory.display());
            Failure::bad_input(format!("another run has changed line {number} in {directory}"))
        })?;
        // Two objects become one, without reading a long answer into memory.
        let heading = serde_json::Value::from(line.heading.clone()).to_string();
        write!(out, "{},", &heading[..heading.len() - 1])?;
        answer.read_exact(&mut [0])?;
        io::copy(&mut answer, &mut out)?;
        out.flush()?;
        codes.push(stamp.exit_code);
    }
    Ok(codes)
}

fn exit_code(codes: &[u8]) -> u8 {
    let count = |code| codes.iter().filter(|&&other| other == code).count();
    let (bad, unanswered) = (count(BAD_INPUT), count(NO_ANSWER));
    if bad + unanswered > 0 {
        let total = codes.len();
        complain(&format!(
            "of {total} lines, {bad} had bad input and {unanswered} reached a limit"
        ));
    }
    [BAD_INPUT, NO_ANSWER].into_iter().find(|code| codes.contains(code)).unwrap_or(0)
}
