//! An answer that is a table over many fields, as text, JSON, CSV or LaTeX.

use std::io::{self, IsTerminal, Write};

use serde_json::{Map, Value};

use super::failure::{Failure, Outcome};
use super::files::{announce, check_writable, write_file};
use super::options::Options;
use super::render::Format;
use super::{inert, progress};
use crate::{Certificate, Integer};

/// The rows of a table that a terminal shows.
const FIRST_ROWS: usize = 60;

/// A wider cell does not widen its column.
const WIDEST: usize = 32;

pub(super) struct Sheet {
    /// The answer in a few lines.
    pub sentences: Vec<String>,
    /// The whole answer. `--summary` leaves out its lists.
    pub json: Map<String, Value>,
    /// The keys of the rows that are columns. A row may lack some.
    pub columns: Vec<&'static str>,
    /// The columns that may hold the user's text, and the ones that are mathematics of our own.
    pub copied: &'static [&'static str],
    pub formulas: &'static [&'static str],
    pub rows: Vec<Value>,
}

/// A JSON integer of any length.
pub(super) fn integer(n: &Integer) -> Value {
    n.to_string().parse().map_or(Value::Null, Value::Number)
}

pub(super) fn strings<T: ToString>(items: impl IntoIterator<Item = T>) -> Value {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// Refuses now what would fail after a long run.
pub(super) fn check_output(options: &Options) -> Outcome<()> {
    if !matches!(options.format(), Format::Text | Format::Json | Format::Csv | Format::Latex) {
        return Err(Failure::bad_input(
            "this command prints a table: --format is text, json, csv or latex",
        ));
    }
    options.out.as_deref().map_or(Ok(()), check_writable)
}

pub(super) fn encoded(certificate: &Certificate) -> Outcome<Vec<u8>> {
    certificate.to_bytes().map_err(|cause| Failure::no_answer(cause.to_string()))
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(truth) => String::from(if *truth { "yes" } else { "no" }),
        Value::String(text) => text.replace(char::is_control, " "),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}

impl Sheet {
    /// Writes the certificate, if there is one and it was asked for, and then prints the answer.
    pub fn deliver(mut self, certificate: Option<Certificate>, options: &Options) -> Outcome<()> {
        let written = options.out.as_ref().zip(certificate);
        if let Some((path, certificate)) = &written {
            let bytes = encoded(certificate)?;
            write_file(path, |out| out.write_all(&bytes))?;
        }
        progress::clear();
        let mut out = inert::stdout();
        match options.format() {
            Format::Json => {
                let is_long = |key: &str| ["entries", "rows", "representatives"].contains(&key);
                self.json.retain(|key, _| !(options.summary && is_long(key)));
                writeln!(out, "{}", Value::Object(self.json))?;
            }
            Format::Csv => self.csv(&mut out)?,
            Format::Latex => self.latex(&mut out)?,
            _ => {
                self.text(options.summary, &mut out)?;
                if let Some((path, _)) = &written {
                    announce(path, &mut out)?;
                }
            }
        }
        Ok(out.flush()?)
    }

    fn cells(&self, row: &Value, write: impl Fn(&str, String) -> String) -> Vec<String> {
        self.columns.iter().map(|&key| write(key, cell(&row[key]))).collect()
    }

    fn text(&self, summary: bool, out: &mut dyn Write) -> io::Result<()> {
        self.sentences.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
        if summary || self.rows.is_empty() {
            return Ok(());
        }
        let shown = if io::stdout().is_terminal() { FIRST_ROWS } else { usize::MAX };
        let mut lines = vec![self.columns.iter().map(|key| key.to_string()).collect()];
        lines.extend(self.rows.iter().take(shown).map(|row| self.cells(row, |_, cell| cell)));
        let width = |k: usize| lines.iter().map(|line: &Vec<String>| line[k].chars().count()).max();
        let widths: Vec<_> =
            (0..self.columns.len()).map(|k| width(k).unwrap_or(0).min(WIDEST)).collect();
        writeln!(out)?;
        for line in &lines {
            let padded = line.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  "));
            writeln!(out, "{}", padded.collect::<String>().trim_end())?;
        }
        if self.rows.len() > shown {
            writeln!(out, "... send the output to a file or a pager to see the rest")?;
        }
        Ok(())
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        // A spreadsheet would run a cell that starts like a formula.
        let inert = |key: &str, cell: String| {
            let is_live =
                self.copied.contains(&key) && cell.trim_start().starts_with(['=', '+', '-', '@']);
            if is_live { format!("'{cell}") } else { cell }
        };
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(&self.columns)?;
        self.rows.iter().try_for_each(|row| writer.write_record(self.cells(row, inert)))?;
        out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
    }

    fn latex(&self, out: &mut dyn Write) -> io::Result<()> {
        self.sentences.iter().try_for_each(|sentence| writeln!(out, "% {sentence}"))?;
        writeln!(out, "\\begin{{tabular}}{{{}}}", "l".repeat(self.columns.len()))?;
        let headings: Vec<_> = self.columns.iter().map(|key| escaped(key)).collect();
        writeln!(out, "  {} \\\\ \\hline", headings.join(" & "))?;
        let typeset =
            |key: &str, cell: String| match self.formulas.contains(&key) && !cell.is_empty() {
                true => format!("${}$", super::render::formula(&cell)),
                false => escaped(&cell),
            };
        for row in &self.rows {
            writeln!(out, "  {} \\\\", self.cells(row, typeset).join(" & "))?;
        }
        writeln!(out, "\\end{{tabular}}")
    }
}

/// Text that LaTeX prints as it is.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        // After the end of a row these would be its arguments.
        '[' | '*' => format!("{{{c}}}"),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
