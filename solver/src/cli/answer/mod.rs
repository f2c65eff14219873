//! Answers a question, from the command line or from a batch.

mod classes;
mod elements;
mod orders;

use super::failure::Outcome;
use super::options::Options;
use super::question::{OrderFlags, Question};
use super::report::Report;
use super::setting::Cache;
use crate::{Certificate, Control, Field, Order};

/// What every answer needs besides its question.
struct Asking<'a> {
    options: &'a Options,
    control: Control,
    cache: &'a mut Cache,
    certify: bool,
}

/// The answer and, if `certify` is set and it has one, its certificate.
pub(super) fn answer(
    question: &Question,
    options: &Options,
    cache: &mut Cache,
    certify: bool,
) -> Outcome<Report> {
    let mut asking = Asking { options, control: options.control(), cache, certify };
    match question {
        Question::Info(flags) => asking.info(flags),
        Question::ClassNumber(flags) => asking.class_number(flags),
        Question::ClassSet { order, method } => asking.class_set(order, *method),
        Question::TypeSet(flags) => asking.type_set(flags),
        Question::TwoSided(flags) => asking.two_sided(flags),
        Question::Units(flags) => asking.units(flags),
        Question::Principal(flags) => asking.principal(flags),
        Question::Isomorphic { ideal, other_ideal } => asking.isomorphic(ideal, other_ideal),
        Question::Conjugate(flags) => asking.conjugate(flags),
        Question::Identify(flags) => asking.identify(flags),
        Question::Connect(flags) => asking.connect(flags),
        Question::Brandt(flags) => asking.brandt(flags),
        Question::Suborders(flags) => asking.suborders(flags),
        Question::Ternary { field, form } => asking.ternary(field.as_deref(), form),
    }
}

impl Asking<'_> {
    /// The order of a question, and an empty report about it.
    fn begin(&mut self, flags: &OrderFlags) -> Outcome<(Order, Report)> {
        let order = self.cache.order(flags, self.options)?;
        let report = Report::new(&order, flags.side());
        Ok((order, report))
    }

    /// For a certificate that will hold the class group, refuses now what would fail after the search.
    fn require_provable(&self, field: &Field) -> Outcome<()> {
        Ok(self.certify.then(|| field.minkowski_bound()).transpose().map(drop)?)
    }

    fn certified(
        &self,
        mut report: Report,
        certificate: impl FnOnce() -> crate::Result<Certificate>,
    ) -> Outcome<Report> {
        report.certificate = self.certify.then(certificate).transpose()?;
        Ok(report)
    }
}

/// A number with its noun: `1 class`, `2 classes`.
fn counted(number: impl ToString, singular: &str) -> String {
    match number.to_string() {
        one if one == "1" => format!("1 {singular}"),
        many if singular.ends_with('s') => format!("{many} {singular}es"),
        many => format!("{many} {singular}s"),
    }
}
