//! The answers that count or list classes: of ideals, of orders and of forms.

use std::rc::Rc;

use super::{Asking, counted};
use crate::cli::failure::Outcome;
use crate::cli::question::{MethodFlag, OrderFlags, PrimeFlags};
use crate::cli::report::{Report, Value};
use crate::text::Among;
use crate::{Class, Method, Side, TernaryForm, Type};

fn class_record(class: Class) -> Value {
    Value::record([
        ("norm", Some(class.ideal.norm().clone().into())),
        ("unit_index", class.unit_index.map(Value::from)),
        ("ideal", Some((&class.ideal).into())),
    ])
}

fn type_record(item: Type) -> Value {
    Value::record([
        ("class_count", Some(item.class_count.into())),
        ("unit_index", item.unit_index.map(Value::from)),
        ("normalizer_index", item.automorphisms.map(Value::from)),
        ("order", Some((&item.order).into())),
        ("ideal", Some((&item.ideal).into())),
    ])
}

fn has_classes(number: impl ToString, side: Side) -> String {
    let noun = if side == Side::Left { "left ideal class" } else { "right ideal class" };
    format!("The order has {}.", counted(number, noun))
}

impl Asking<'_> {
    pub(super) fn class_number(&mut self, flags: &OrderFlags) -> Outcome<Report> {
        let (order, mut report) = self.begin(flags)?;
        let number = order.class_number(&self.control)?;
        report.sentence = has_classes(number.value(), report.side);
        report.fact("class_number", number.value().clone());
        report.fact_if("mass", number.mass().cloned());
        report.fact("certifiable", number.is_certifiable());
        if !number.is_certifiable() {
            report.sentence += " This rests on class groups that PARI found under GRH.";
            return Ok(report);
        }
        self.certified(report, || number.certificate())
    }

    pub(super) fn class_set(&mut self, flags: &OrderFlags, method: MethodFlag) -> Outcome<Report> {
        let (order, mut report) = self.begin(flags)?;
        let method = match method {
            MethodFlag::Auto => Method::Auto,
            MethodFlag::Neighbours => Method::Neighbours,
            MethodFlag::Descent => Method::Descent,
        };
        self.require_provable(order.field())?;
        let set = self.cache.class_set(&order, method, report.side, self.options)?;
        report.sentence = has_classes(set.class_number(), report.side);
        report.fact("class_number", set.class_number());
        report.fact_if("mass", set.mass().cloned());
        report.fact_if("unit_indices", set.unit_indices());
        report.list("classes", &set, |set| Box::new(set.classes().map(class_record)));
        self.certified(report, || set.certificate())
    }

    pub(super) fn type_set(&mut self, flags: &OrderFlags) -> Outcome<Report> {
        let (order, mut report) = self.begin(flags)?;
        self.require_provable(order.field())?;
        let set = Rc::new(order.type_set(report.side, &self.control)?);
        report.sentence =
            format!("The genus of the order has {}.", counted(set.type_number(), "type"));
        report.fact("type_number", set.type_number());
        report.fact("class_number", set.class_number());
        report.fact_if("automorphism_counts", set.automorphism_counts());
        report.list("types", &set, |set| Box::new(set.types().map(type_record)));
        self.certified(report, || set.certificate())
    }

    pub(super) fn two_sided(&mut self, flags: &OrderFlags) -> Outcome<Report> {
        let (order, mut report) = self.begin(flags)?;
        self.require_provable(order.field())?;
        let set = Rc::new(order.two_sided(report.side, &self.control)?);
        report.sentence =
            format!("The order has {}.", counted(set.class_number(), "two-sided ideal class"));
        report.fact("two_sided_class_number", set.class_number());
        report.list("classes", &set, |set| Box::new(set.classes().map(class_record)));
        self.certified(report, || set.certificate())
    }

    pub(super) fn brandt(&mut self, flags: &PrimeFlags) -> Outcome<Report> {
        let (order, mut report) = self.begin(&flags.order)?;
        let read = |text: crate::text::Reader| text.field_ideal(order.field(), Among::Primes);
        let prime = self.options.read("prime", &flags.prime, read)?;
        // A wrong prime is refused before the class set is found.
        order.brandt_prime(&prime)?;
        self.require_provable(order.field())?;
        let set = self.cache.class_set(&order, Method::Auto, report.side, self.options)?;
        let brandt = set.brandt(&prime, &self.control)?;
        let size = set.class_number();
        report.sentence = format!("The Brandt matrix at {prime} has {}.", counted(size, "row"));
        report.fact("prime", prime);
        report.fact("class_number", size);
        if self.options.format().is_for_brandt() {
            report.weights = set.classes().map(|class| class.unit_index.unwrap_or(1)).collect();
        }
        if !self.options.summary {
            let entries = Rc::new(brandt.neighbours().flatten().copied().collect::<Vec<_>>());
            report.list("neighbours", &entries, move |entries| {
                Box::new(entries.chunks(entries.len() / size).map(|row| Value::list(row.to_vec())))
            });
        }
        self.certified(report, || brandt.certificate())
    }

    pub(super) fn ternary(&mut self, field: Option<&str>, form: &str) -> Outcome<Report> {
        let field = self.cache.field(field, self.options)?;
        let form = self.options.read("form", form, |text| {
            TernaryForm::new(&text.numbers::<6>(&field, "a, b, c, r, s, t")?)
        })?;
        self.require_provable(&field)?;
        let genus = form.genus(&self.control)?;
        let mut report = Report::new(&form.order(), Side::Right);
        report.sentence =
            format!("The genus of the form has {}.", counted(genus.class_number(), "class"));
        report.fact("form", Value::list(form.coefficients()));
        report.fact("genus_class_number", genus.class_number());
        report.fact("isometry_counts", &genus.automorphism_counts());
        if !self.options.summary {
            report.list("forms", &Rc::new(genus.forms()?), |forms| {
                Box::new(forms.iter().map(|(form, isometries)| {
                    Value::Record(vec![
                        ("isometries", (*isometries).into()),
                        ("form", Value::list(form.coefficients())),
                    ])
                }))
            });
        }
        self.certified(report, || genus.certificate())
    }
}
