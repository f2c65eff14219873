//! The answers whose witness is an element or an ideal.

use super::Asking;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::question::{IdealFlags, TwoOrderFlags};
use crate::cli::report::{Report, Value};
use crate::cli::setting::{needs_algebra, read_order};
use crate::{Ideal, Method, Order, Product};

fn verdict(holds: bool, yes: &str, no: &str) -> String {
    String::from(if holds { yes } else { no })
}

/// Reports an element under the first key or, if it is too long, its factors under the second.
fn witness(report: &mut Report, [short, long]: [&'static str; 2], element: Option<Product>) {
    let Some(element) = element else { return };
    let factor = |(x, e): (crate::Quaternion, crate::Integer)| {
        Value::Record(vec![("factor", x.into()), ("exponent", e.into())])
    };
    match element.short() {
        Some(x) => report.fact(short, x.clone()),
        None => report.fact(long, Value::list(element.factors().into_iter().map(factor))),
    }
}

const ELEMENT: [&str; 2] = ["element", "element_product"];

impl Asking<'_> {
    fn ideal(&self, order: &Order, flags: &IdealFlags, flag: &str, text: &str) -> Outcome<Ideal> {
        self.options.read(flag, text, |text| {
            let generators = text.quaternions(order.algebra())?;
            Ideal::from_generators(order, &generators, flags.order.side(), flags.generate)
        })
    }

    fn begin_with_ideal(&mut self, flags: &IdealFlags) -> Outcome<(Ideal, Report)> {
        if flags.order.order.is_none() {
            return Err(Failure::bad_input(
                "--ideal needs --algebra and --order, to say what it is an ideal of; \
                 `quatcert info` prints the a, b and order of a discriminant and a level",
            ));
        }
        let (order, mut report) = self.begin(&flags.order)?;
        let ideal = self.ideal(&order, flags, "ideal", &flags.ideal)?;
        report.fact("ideal", &ideal);
        Ok((ideal, report))
    }

    fn begin_with_orders(&mut self, flags: &TwoOrderFlags) -> Outcome<([Order; 2], Report)> {
        if flags.order.disc.is_some() {
            return Err(needs_algebra("other-order"));
        }
        let (order, mut report) = self.begin(&flags.order)?;
        let other = read_order(order.algebra(), "other-order", &flags.other_order, self.options)?;
        report.fact("other_order", &other);
        Ok(([order, other], report))
    }

    pub(super) fn principal(&mut self, flags: &IdealFlags) -> Outcome<Report> {
        let (ideal, mut report) = self.begin_with_ideal(flags)?;
        let answer = ideal.principal(&self.control)?;
        report.sentence =
            verdict(answer.holds(), "The ideal is principal.", "The ideal is not principal.");
        report.fact("principal", answer.holds());
        witness(&mut report, ["generator", "generator_product"], answer.product().cloned());
        self.certified(report, || answer.certificate())
    }

    pub(super) fn isomorphic(&mut self, flags: &IdealFlags, other: &str) -> Outcome<Report> {
        let (ideal, mut report) = self.begin_with_ideal(flags)?;
        let other = self.ideal(ideal.order(), flags, "other-ideal", other)?;
        let answer = ideal.isomorphic(&other, &self.control)?;
        report.sentence =
            verdict(answer.holds(), "The ideals are isomorphic.", "The ideals are not isomorphic.");
        report.fact("other_ideal", &other);
        report.fact("isomorphic", answer.holds());
        witness(&mut report, ELEMENT, answer.product().cloned());
        self.certified(report, || answer.certificate())
    }

    pub(super) fn identify(&mut self, flags: &IdealFlags) -> Outcome<Report> {
        let (ideal, mut report) = self.begin_with_ideal(flags)?;
        self.require_provable(ideal.order().field())?;
        let set = self.cache.class_set(ideal.order(), Method::Auto, report.side, self.options)?;
        let answer = set.identify(&ideal, &self.control)?;
        report.sentence = format!("The ideal lies in class {}.", answer.class());
        report.fact("class", answer.class());
        report.fact("class_number", set.class_number());
        report.fact("representative", answer.representative());
        witness(&mut report, ELEMENT, Some(answer.element().clone().into()));
        self.certified(report, || answer.certificate())
    }

    pub(super) fn conjugate(&mut self, flags: &TwoOrderFlags) -> Outcome<Report> {
        let ([order, other], mut report) = self.begin_with_orders(flags)?;
        let answer = order.conjugate(&other, &self.control)?;
        report.sentence =
            verdict(answer.holds(), "The orders are conjugate.", "The orders are not conjugate.");
        report.fact("conjugate", answer.holds());
        witness(&mut report, ELEMENT, answer.element().cloned().map(Product::from));
        self.certified(report, || answer.certificate())
    }

    pub(super) fn connect(&mut self, flags: &TwoOrderFlags) -> Outcome<Report> {
        let ([order, other], mut report) = self.begin_with_orders(flags)?;
        let answer = order.connect(&other, report.side, &self.control)?;
        report.sentence = verdict(
            answer.ideal().is_some(),
            "An invertible ideal joins the orders.",
            "No invertible ideal joins the orders: they lie in different genera.",
        );
        report.fact("connected", answer.ideal().is_some());
        report.fact_if("ideal", answer.ideal());
        report.fact_if("norm", answer.ideal().map(|ideal| ideal.norm().clone()));
        self.certified(report, || answer.certificate())
    }
}
