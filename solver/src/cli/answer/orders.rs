//! The answers that describe one order: its invariants, its units and its suborders.

use std::rc::Rc;

use super::{Asking, counted};
use crate::cli::failure::Outcome;
use crate::cli::question::{OrderFlags, PrimeFlags};
use crate::cli::report::{Items, Report, Value};
use crate::text::Among;
use crate::{FieldIdeal, Group, Info, LocalInfo, Suborder};

/// The norm of an integral ideal.
fn norm(ideal: &FieldIdeal) -> Value {
    ideal.norm().numer().clone().into()
}

fn local_record(local: &LocalInfo) -> Value {
    Value::Record(vec![
        ("prime", local.prime.clone().into()),
        ("prime_norm", norm(&local.prime)),
        ("exponent", local.exponent.into()),
        ("eichler_symbol", local.eichler_symbol.into()),
    ])
}

fn suborder_record(suborder: &Suborder) -> Value {
    Value::Record(vec![
        ("exponent", suborder.local.exponent.into()),
        ("eichler_symbol", suborder.local.eichler_symbol.into()),
        ("gorenstein", suborder.gorenstein.into()),
        ("bass", suborder.bass.into()),
        ("order", (&suborder.order).into()),
    ])
}

fn elements(group: &Group) -> Items<'_> {
    Box::new(group.elements().iter().cloned().map(Value::from))
}

/// The strongest thing that can be said of an order.
fn kind(info: &Info) -> &'static str {
    let kinds = [
        (info.maximal, "maximal"),
        (info.hereditary, "hereditary"),
        (info.eichler, "Eichler"),
        (info.bass, "Bass"),
        (info.gorenstein, "Gorenstein"),
    ];
    kinds.iter().find(|kind| kind.0).map_or("not Gorenstein", |kind| kind.1)
}

impl Asking<'_> {
    pub(super) fn info(&mut self, flags: &OrderFlags) -> Outcome<Report> {
        let (order, mut report) = self.begin(flags)?;
        let (info, definite) = (order.info()?, order.algebra().is_definite());
        report.sentence = format!(
            "The order is {}, of reduced discriminant {}, in {} algebra of discriminant {}.",
            kind(&info),
            info.discriminant,
            if definite { "a definite" } else { "an indefinite" },
            info.algebra_discriminant,
        );
        report.fact("definite", definite);
        report.fact("algebra_disc", info.algebra_discriminant.clone());
        report.fact("algebra_disc_norm", norm(&info.algebra_discriminant));
        report.fact("order_disc", info.discriminant.clone());
        report.fact("order_disc_norm", norm(&info.discriminant));
        report.fact("maximal", info.maximal);
        report.fact("hereditary", info.hereditary);
        report.fact("eichler", info.eichler);
        report.fact("bass", info.bass);
        report.fact("gorenstein", info.gorenstein);
        report.fact_if("mass", info.mass);
        report.fact("brandt_invariant", info.brandt_invariant);
        report.fact("gorenstein_closure", &info.gorenstein_closure);
        report.fact("primes", Value::list(info.primes.iter().map(local_record)));
        Ok(report)
    }

    pub(super) fn units(&mut self, flags: &OrderFlags) -> Outcome<Report> {
        let (order, mut report) = self.begin(flags)?;
        self.require_provable(order.field())?;
        let groups = Rc::new(order.units()?);
        let (units, normalizer) = (groups.units(), groups.normalizer());
        report.sentence = format!(
            "Modulo scalars, the unit group is {} and the normalizer is {}.",
            units.name(),
            normalizer.name()
        );
        report.fact("unit_index", units.elements().len());
        report.fact("unit_group", Value::Words(units.name()));
        report.fact("normalizer_index", normalizer.elements().len());
        report.fact("normalizer_group", Value::Words(normalizer.name()));
        report.list("units", &groups, |groups| elements(groups.units()));
        report.list("normalizer", &groups, |groups| elements(groups.normalizer()));
        self.certified(report, || groups.certificate())
    }

    pub(super) fn suborders(&mut self, flags: &PrimeFlags) -> Outcome<Report> {
        let (order, mut report) = self.begin(&flags.order)?;
        let read = |text: crate::text::Reader| text.field_ideal(order.field(), Among::Primes);
        let prime = self.options.read("prime", &flags.prime, read)?;
        let answer = order.suborders(&prime, &self.control)?;
        report.sentence = format!(
            "One for each genus, the order has {} at {prime}.",
            counted(answer.list().len(), "maximal suborder")
        );
        report.fact("prime", prime);
        report.fact("suborders", Value::list(answer.list().iter().map(suborder_record)));
        self.certified(report, || answer.certificate())
    }
}
