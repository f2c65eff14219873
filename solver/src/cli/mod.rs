//! The `quatcert` program: flags → `answer` → a `Report` → a renderer.

mod answer;
mod audit;
mod batch;
mod cert;
mod classify;
mod failure;
mod files;
mod inert;
#[allow(unsafe_code)]
mod memory;
mod options;
mod process;
mod progress;
mod question;
mod render;
mod report;
mod setting;
mod shard;
mod sheet;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use self::batch::{answer_line, read_batch};
use self::failure::{Failure, Outcome};
pub use self::memory::Allocator;
use self::options::Options;
use self::question::Question;
use self::render::Format;
use self::setting::Cache;

/// Certified arithmetic of quaternion orders over number fields
#[derive(Parser)]
#[command(
    name = "quatcert",
    version,
    after_help = "\
Example:
  quatcert class-set --field 'x^2-x-1' --disc 1 --level 30 --out r30.qcert
  quatcert-check r30.qcert

Exit codes: 0 answered, yes or no; 1 an audited table is wrong; 2 bad input or an unsupported
case; 3 a limit or the timeout was reached."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Ask(Box<Question>),
    /// List the definite orders of small class number or type number
    Classify(classify::Classify),
    /// Check a table of class numbers, or a list of ideal classes
    Audit(Box<audit::Audit>),
    /// Answer a file of questions, with a certificate for each
    Batch(batch::Batch),
    /// Convert a certificate to JSON and back
    #[command(subcommand)]
    Cert(cert::Cert),
    /// Print the completions for a shell
    #[command(after_help = "Example:\n  source <(quatcert completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    #[command(hide = true)]
    BatchWorker,
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    memory::guard_gmp();
    let Arguments { command, options } = Arguments::parse();
    match run(command, &options) {
        Ok(code) => code.into(),
        Err(failure) => process::stop(&failure),
    }
}

fn run(command: Command, options: &Options) -> Outcome<u8> {
    process::guard(matches!(command, Command::BatchWorker))?;
    options.set_process_limits()?;
    // Left to itself, `rayon` would panic if it could not start its threads.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    pool.build_global().map_err(crate::Error::no_thread)?;
    // A batch gives the time to each of its lines.
    if let Some(timeout) = options.timeout.filter(|_| !matches!(command, Command::Batch(_))) {
        process::stop_after(timeout)?;
    }
    match command {
        Command::Ask(question) => ask(*question, options).map(|()| 0),
        Command::Batch(_) | Command::Cert(_)
            if options.format.is_some_and(|f| f != Format::Json) =>
        {
            Err(Failure::bad_input("this command prints JSON only; leave out --format"))
        }
        Command::Classify(classify) => classify.run(options).map(|()| 0),
        Command::Audit(audit) => audit.run(options),
        Command::Batch(batch) => batch.run(options),
        Command::Cert(cert) => cert.run(options).map(|()| 0),
        Command::Completions { shell } => {
            Ok(io::stdout().write_all(&completions(shell)).map(|()| 0)?)
        }
        Command::BatchWorker => batch::serve(),
    }
}

fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    // The generator would offer the hidden commands too.
    let all = Arguments::command();
    let mut visible = clap::Command::new("quatcert")
        .version(env!("CARGO_PKG_VERSION"))
        .args(all.get_arguments())
        .subcommands(all.get_subcommands().filter(|command| !command.is_hide_set()));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut visible, "quatcert", &mut script);
    script
}

fn ask(mut question: Question, options: &Options) -> Outcome<()> {
    let format = options.format();
    if format.is_for_brandt() && (options.summary || !matches!(question, Question::Brandt(_))) {
        return Err(Failure::bad_input("this --format is for `brandt`, without --summary"));
    }
    if let Some(path) = &options.out {
        if let Question::Info(_) = question {
            return Err(Failure::bad_input("`info` has no certificate; leave out --out"));
        }
        files::check_writable(path)?;
    }
    for (flag, text) in question.values() {
        *text = options.value(flag, text)?;
    }
    let mut cache = Cache::default();
    let mut report = answer::answer(&question, options, &mut cache, options.out.is_some())?;
    format.admit(&report, options)?;
    if let Some(path) = &options.out {
        let bytes = report.certify()?;
        files::write_file(path, |out| out.write_all(&bytes))?;
    }
    progress::clear();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    format.write(&report.summarized_if(options.summary), io::stdout().is_terminal(), &mut out)?;
    if let (Format::Text, Some(path)) = (format, &options.out) {
        files::announce(path, &mut out)?;
    }
    Ok(out.flush()?)
}
