//! The library's questions, each with its answer confirmed by the checker. A returned element is
//! also tried here.

use quatcert::{
    Certificate, ClassSet, Control, FieldIdeal, Ideal, Integer, Method, Order, Quaternion, Side,
    Suborder, TernaryForm, TernaryGenus, TwoSided, TypeSet, Units,
};
use serde_json::Value;

use super::{includes, opposite_order};
use crate::support::judge;

/// Asserts that the checker accepts the certificate, with this value under the key.
#[track_caller]
fn proves(certificate: quatcert::Result<Certificate>, key: &str, value: impl ToString) -> Value {
    let statement = judge(&certificate.unwrap()).unwrap().json().clone();
    assert_eq!(statement[key].to_string(), value.to_string(), "{key}");
    statement.into()
}

pub fn class_set(order: &Order, side: Side) -> ClassSet {
    class_set_by(order, Method::Auto, side, &Control::default())
}

pub fn class_set_by(order: &Order, method: Method, side: Side, control: &Control) -> ClassSet {
    let set = order.class_set_by(method, side, control).unwrap();
    let statement = proves(set.certificate(), "class_number", set.class_number());
    assert_eq!(statement["mass"], set.mass().unwrap().to_string());
    assert_eq!(statement["unit_indices"], serde_json::json!(set.unit_indices()));
    set
}

pub fn class_number(order: &Order) -> Integer {
    let number = order.class_number(&Control::default()).unwrap();
    proves(number.certificate(), "class_number", number.value());
    number.value().clone()
}

pub fn type_set(order: &Order, side: Side, control: &Control) -> TypeSet {
    let set = order.type_set(side, control).unwrap();
    let statement = proves(set.certificate(), "type_number", set.type_number());
    assert_eq!(statement["class_number"].to_string(), set.class_number().to_string());
    assert_eq!(statement["automorphism_counts"], serde_json::json!(set.automorphism_counts()));
    set
}

pub fn two_sided(order: &Order, side: Side) -> TwoSided {
    let set = order.two_sided(side, &Control::default()).unwrap();
    proves(set.certificate(), "two_sided_class_number", set.class_number());
    set
}

pub fn units(order: &Order) -> Units {
    let units = order.units().unwrap();
    let statement = proves(units.certificate(), "unit_index", units.units().elements().len());
    assert_eq!(statement["normalizer_index"], units.normalizer().elements().len());
    assert_eq!(statement["unit_group"], units.units().name());
    assert_eq!(statement["normalizer_group"], units.normalizer().name());
    units
}

pub fn generator(ideal: &Ideal) -> Option<Quaternion> {
    let answer = ideal.principal(&Control::default()).unwrap();
    proves(answer.certificate(), "principal", answer.holds());
    let x = answer.element()?;
    assert_eq!(ideal.order().unit_ideal(ideal.side()).scaled_by(x).unwrap(), *ideal);
    Some(x.clone())
}

pub fn are_isomorphic(ideal: &Ideal, other: &Ideal) -> bool {
    let answer = ideal.isomorphic(other, &Control::default()).unwrap();
    proves(answer.certificate(), "isomorphic", answer.holds());
    answer.element().inspect(|x| assert_eq!(other.scaled_by(x).unwrap(), *ideal)).is_some()
}

pub fn are_conjugate(order: &Order, other: &Order) -> bool {
    let answer = order.conjugate(other, &Control::default()).unwrap();
    proves(answer.certificate(), "conjugate", answer.holds());
    answer.element().inspect(|x| assert_eq!(order.conjugated_by(x).unwrap(), *other)).is_some()
}

pub fn are_connected(order: &Order, other: &Order, side: Side) -> bool {
    let answer = order.connect(other, side, &Control::default()).unwrap();
    proves(answer.certificate(), "connected", answer.ideal().is_some());
    let Some(ideal) = answer.ideal() else { return false };
    assert_eq!(Ideal::from_generators(order, &ideal.generators(), side, false).unwrap(), *ideal);
    assert_eq!(opposite_order(ideal), *other);
    true
}

/// The place of an ideal's class.
pub fn identify(set: &ClassSet, ideal: &Ideal) -> usize {
    let answer = set.identify(ideal, &Control::default()).unwrap();
    proves(answer.certificate(), "class", answer.class());
    assert_eq!(set.classes().nth(answer.class()).unwrap().ideal, *answer.representative());
    assert_eq!(answer.representative().scaled_by(answer.element()).unwrap(), *ideal);
    answer.class()
}

/// For each class, the classes of its neighbours.
pub fn neighbours(set: &ClassSet, prime: &FieldIdeal, control: &Control) -> Vec<Vec<u32>> {
    let matrix = set.brandt(prime, control).unwrap();
    let rows: Vec<_> = matrix.neighbours().map(<[u32]>::to_vec).collect();
    proves(matrix.certificate(), "neighbours", serde_json::json!(rows));
    rows
}

pub fn suborders(order: &Order, prime: &FieldIdeal) -> Vec<Suborder> {
    let answer = order.suborders(prime, &Control::default()).unwrap();
    let statement = proves(answer.certificate(), "task", "\"suborders\"");
    let listed = statement["suborders"].as_array().unwrap();
    assert_eq!(listed.len(), answer.list().len());
    for (proved, suborder) in listed.iter().zip(answer.list()) {
        assert_eq!(proved["exponent"], suborder.local.exponent);
        assert_eq!(proved["eichler_symbol"], suborder.local.eichler_symbol);
        assert!(includes(order, &suborder.order));
    }
    answer.list().to_vec()
}

pub fn genus(form: &TernaryForm) -> TernaryGenus {
    let genus = form.genus(&Control::default()).unwrap();
    proves(genus.certificate(), "genus_class_number", genus.class_number());
    genus
}
