//! False classifications at the edge of their bounds and families.

use quatcert::{Classifier, Control};

use super::*;

fn classification(field: &str, family: Family, bound: Bound) -> Classification {
    let fields = vec![quatcert::Field::parse(field).unwrap()];
    let classifier = Classifier::new(family, bound, fields).unwrap();
    let part = classifier.classify(0, &Control::default()).unwrap().certificate().unwrap();
    let whole = Classifier::join([part]).unwrap();
    assert!(!judge(&whole).unwrap().json().contains_key("cited"), "one field passed for all");
    open!(Certificate::Classification(table) = whole);
    table
}

#[track_caller]
fn assert_rejected(table: Classification, words: &str) {
    let failure = judge(&Certificate::Classification(table)).unwrap_err().to_string();
    assert!(failure.contains(words), "{failure}");
}

#[test]
fn each_genus_that_the_mass_allows_is_missed() {
    // Q(√10) has class number 2, which enters the mass but not the count of types. In Q(√33), a
    // level at one prime above 2 can pass the bound, and a discriminant at the other come back under it.
    for (field, bound) in [
        ("x", Bound::ClassNumber(1)),
        ("x", Bound::TypeNumber(1)),
        ("x^2-10", Bound::ClassNumber(4)),
        ("x^2-10", Bound::TypeNumber(1)),
        ("x^2-x-8", Bound::TypeNumber(1)),
    ] {
        let table = classification(field, Family::Eichler, bound);
        assert!(!table.fields[0].orders.is_empty());
        for k in 0..table.fields[0].orders.len() {
            let mut table = table.clone();
            table.fields[0].orders.remove(k);
            assert_rejected(table, "is lacking");
        }
    }
}

#[test]
fn an_order_outside_the_family_or_past_the_bound() {
    let mut table = classification("x", Family::Eichler, Bound::ClassNumber(1));
    table.family = Family::Gorenstein;
    let with = |flags: &str| {
        let Question { field, algebra, order, claim, .. } = solve(&format!("type-set {flags}"));
        open!(Claim::TypeSet(types) = claim);
        let evidence = Evidence::Count(Count::Types(Box::new(types)));
        let orders = vec![TableOrder { algebra, order, evidence }];
        Classification { fields: vec![TableField { field, orders }], ..table.clone() }
    };
    // The Lipschitz order is Gorenstein, and Z + 2·(Hurwitz order) is not. Each has one class.
    judge(&Certificate::Classification(with("--algebra=-1,-1 --order=1,i,j,k"))).unwrap();
    assert_rejected(with("--algebra=-1,-1 --order=1,2*i,2*j,1+i+j+k"), "not Gorenstein");
    assert_rejected(with("--disc=11"), "past the bound");
}
