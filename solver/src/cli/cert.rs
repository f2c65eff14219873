//! `quatcert cert`: a certificate as JSON, and back.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Subcommand;
use quatcert_certs::{Certificate, FormatError, count_items};

use super::failure::{Failure, Outcome};
use super::files::write_file;
use super::inert::Inert;
use super::options::Options;
use crate::text::{read_bytes, read_text};

#[derive(Debug, Subcommand)]
#[command(after_help = "Example:\n  quatcert cert to-json r30.qcert")]
pub(super) enum Cert {
    /// Print a whole certificate as JSON
    #[command(after_help = "Example:\n  quatcert cert to-json r30.qcert --out r30.json")]
    ToJson {
        /// The certificate; - for standard input
        file: PathBuf,
    },
    /// Turn such JSON back into a certificate, with fresh digests and without judging it
    #[command(after_help = "Example:\n  quatcert cert from-json r30.json --out copy.qcert")]
    FromJson {
        /// The JSON; - for standard input
        file: PathBuf,
    },
}

impl Cert {
    pub fn run(&self, options: &Options) -> Outcome<()> {
        let megabytes = options.max_file_size;
        let bytes = match self {
            Cert::ToJson { file } => {
                let bytes = read_bytes(file, megabytes)?;
                require_few(
                    count_items(&bytes, options.max_items.saturating_add(1)),
                    file,
                    options,
                )?;
                let json = Certificate::from_bytes(&bytes).and_then(|read| read.to_json());
                let mut inert = Vec::new();
                writeln!(Inert::new(&mut inert), "{}", json.map_err(about(file))?)?;
                inert
            }
            Cert::FromJson { .. } if options.out.is_none() => {
                return Err(Failure::bad_input(
                    "from-json needs --out FILE: a certificate is binary",
                ));
            }
            Cert::FromJson { file } => {
                let text = read_text(file, megabytes)?;
                // Each item but the first follows one of these.
                let marks = text.bytes().filter(|byte| b"[{,:".contains(byte));
                let enough = usize::try_from(options.max_items).unwrap_or(usize::MAX);
                require_few(marks.take(enough).count() as u64 + 1, file, options)?;
                let bytes = Certificate::from_json(&text).and_then(|read| read.to_bytes());
                bytes.map_err(about(file))?
            }
        };
        match &options.out {
            Some(path) => write_file(path, |out| out.write_all(&bytes)),
            None => Ok(io::stdout().write_all(&bytes)?),
        }
    }
}

/// An item of one byte takes about a hundred in memory.
fn require_few(items: u64, file: &Path, options: &Options) -> Outcome<()> {
    if items <= options.max_items {
        return Ok(());
    }
    Err(Failure::no_answer(format!(
        "{} has more than {} numbers, lists and keys; raise the limit with --max-items",
        file.display(),
        options.max_items
    )))
}

fn about(file: &Path) -> impl Fn(FormatError) -> Failure {
    move |cause| Failure::bad_input(cause.to_string().replace('\n', " ")).about(file.display())
}
