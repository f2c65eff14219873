//! `quatcert audit`: checks someone's table of orders, or list of ideals.

mod ideals;
mod table;

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::failure::{BAD_INPUT, Failure, NO_ANSWER, Outcome};
use super::options::Options;
use super::question::OrderFlags;
use super::setting::Cache;
use super::sheet;
use crate::Error;
use crate::text::read_text;

/// The exit code for a table or a list that is wrong.
const WRONG: u8 = 1;

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("input").required(true)))]
#[command(after_help = "\
A table has the columns n, d_F or field; D, N or disc, level or algebra, order; and any of h, t, mass.
The exit code is 1 if a row is refuted or missing, or if the list is not exactly a class set.

Example:
  quatcert audit table.csv --complete --out audit.qcert
  quatcert audit --classes ideals.txt --algebra '-1, -11' --order '1, i, (1+j)/2, (i+k)/2'")]
pub(super) struct Audit {
    /// A table of claims; - for standard input
    #[arg(group = "input", conflicts_with_all = ["disc", "ramified_real", "algebra", "level", "order", "bass", "left", "generate"])]
    table: Option<PathBuf>,
    /// Also list the rows that the table lacks, for its fields and its class numbers
    #[arg(long, conflicts_with = "classes")]
    complete: bool,
    /// A list of ideals of the order, with NAME: generators on each line
    #[arg(long, value_name = "FILE", group = "input")]
    classes: Option<PathBuf>,
    /// Take the ideal that a line generates, even if it spans a smaller lattice
    #[arg(long)]
    generate: bool,
    #[command(flatten)]
    setting: OrderFlags,
}

impl Audit {
    pub fn run(mut self, options: &Options) -> Outcome<u8> {
        sheet::check_output(options)?;
        let OrderFlags { field, algebra, order, .. } = &mut self.setting;
        for (flag, text) in [("field", field), ("algebra", algebra), ("order", order)] {
            *text = text.as_ref().map(|text| options.value(flag, text)).transpose()?;
        }
        let (flags, mut cache) = (&self.setting, Cache::default());
        let path = self.table.as_ref().or(self.classes.as_ref()).expect("one input is required");
        let text = read_text(path, options.max_file_size)?;
        let about = |error: Error| Failure::from(error).about(path.display());
        if self.table.is_some() {
            let field =
                flags.field.as_deref().map(|it| cache.field(Some(it), options)).transpose()?;
            let read = crate::Table::read(&text, field.as_ref(), options.text_limits());
            return table::audit(&read.map_err(about)?, self.complete, options);
        }
        if flags.order.is_none() {
            return Err(Failure::bad_input(
                "a list of ideals needs --algebra and --order, to say whose they are",
            ));
        }
        let order = cache.order(flags, options)?;
        options.out.as_ref().map(|_| order.field().minkowski_bound()).transpose()?;
        let lines = ideals::read(&text, order.algebra(), options).map_err(about)?;
        ideals::audit(&order, lines, flags.left, self.generate, options)
    }
}

/// The exit code: what could not be read or decided comes before what is wrong.
fn exit_code<'a>(errors: impl Iterator<Item = &'a Error>, is_wrong: bool) -> u8 {
    let codes: Vec<u8> = errors.map(|error| Failure::from(error.clone()).code).collect();
    let trouble = [BAD_INPUT, NO_ANSWER].into_iter().find(|code| codes.contains(code));
    trouble.unwrap_or(if is_wrong { WRONG } else { 0 })
}

/// The first line of a message, without the excerpt that a terminal would show.
fn reason(error: &Error) -> String {
    match error.to_string().split_once("\n") {
        Some((first, rest)) if rest.ends_with('^') => first.into(),
        _ => error.to_string().split_whitespace().collect::<Vec<_>>().join(" "),
    }
}
