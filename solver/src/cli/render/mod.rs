//! The ways to print a report.

mod code;
mod graph;
mod json;
mod layout;
mod systems;
mod table;
mod text;

use std::io::{self, Write};

use clap::ValueEnum;

pub(super) use self::json::json;
pub(super) use self::table::formula;
use super::failure::{Failure, Outcome};
use super::options::Options;
use super::report::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// For people
    Text,
    /// One JSON object
    Json,
    /// Code for SageMath
    Sage,
    /// Code for Magma
    Magma,
    /// Code for PARI/GP
    Gp,
    /// Code for Oscar
    Oscar,
    /// A table with commas
    Csv,
    /// A table for LaTeX
    Latex,
    /// brandt only: the matrix in Matrix Market form
    #[value(alias = "mtx")]
    MatrixMarket,
    /// brandt only: the graph for Graphviz
    Dot,
    /// brandt only: a picture of the graph
    Svg,
}

impl Format {
    /// Whether the format shows a Brandt matrix and nothing else.
    pub(super) fn is_for_brandt(self) -> bool {
        matches!(self, Format::MatrixMarket | Format::Dot | Format::Svg)
    }

    /// Refuses a report that the format cannot show, before anything is written.
    pub(super) fn admit(self, report: &Report, options: &Options) -> Outcome<()> {
        let most = options.max_picture;
        if self == Format::Svg && report.weights.len() > most {
            return Err(Failure::no_answer(format!(
                "a picture holds at most {most} classes, not {}; raise --max-picture, or use \
                 --format dot",
                report.weights.len()
            )));
        }
        Ok(())
    }

    /// On a `terminal`, text stops a list before it scrolls the answer away.
    pub(super) fn write(
        self,
        report: &Report,
        terminal: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self {
            Format::Text => text::text(report, terminal, out),
            Format::Json => json(report, out),
            Format::Sage => code::export(&systems::SAGE, report, out),
            Format::Magma => code::export(&systems::MAGMA, report, out),
            Format::Gp => code::export(&systems::GP, report, out),
            Format::Oscar => code::export(&systems::OSCAR, report, out),
            Format::Csv => table::csv(report, out),
            Format::Latex => table::latex(report, out),
            Format::MatrixMarket => graph::matrix_market(report, out),
            Format::Dot => graph::dot(report, out),
            Format::Svg => graph::svg(report, out),
        }
    }
}
