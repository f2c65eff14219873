//! `quatcert cert`: a certificate as JSON, and back.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Subcommand;
use quatcert_certs::{Certificate, Extent, FormatError};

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
                let extent = Extent::of(&bytes, options.max_items, options.max_nesting.into());
                admit(extent, file, options)?;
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
                admit(extent_of_json(&text), file, options)?;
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

/// Each item but the first follows a bracket, a comma or a colon. The few strings of a certificate
/// have none of these.
fn extent_of_json(text: &str) -> Extent {
    let (mut extent, mut depth) = (Extent::default(), 0_u64);
    extent.items = 1;
    for byte in text.bytes() {
        match byte {
            b'[' | b'{' => (extent.items, depth) = (extent.items + 1, depth + 1),
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' | b':' => extent.items += 1,
            _ => continue,
        }
        extent.nesting = extent.nesting.max(depth);
    }
    extent
}

/// An item of one byte can take 300 in memory.
fn admit(extent: Extent, file: &Path, options: &Options) -> Outcome<()> {
    let limits = [
        (extent.length.div_ceil(1 << 20), options.max_file_size, "megabytes", "max-file-size"),
        (extent.items, options.max_items, "numbers, lists and keys", "max-items"),
        (extent.nesting, options.max_nesting.into(), "nested lists", "max-nesting"),
    ];
    let Some((_, limit, what, flag)) = limits.iter().find(|(found, limit, ..)| found > limit)
    else {
        return Ok(());
    };
    Err(Failure::no_answer(format!(
        "{} has or announces more than {limit} {what}; raise the limit with --{flag}",
        file.display()
    )))
}

fn about(file: &Path) -> impl Fn(FormatError) -> Failure {
    move |cause| Failure::bad_input(cause.to_string().replace('\n', " ")).about(file.display())
}
