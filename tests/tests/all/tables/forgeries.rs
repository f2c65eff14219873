//! False tables, each of which one rule must reject.

use quatcert::{Algebra, Bound, Classifier, Control, Family, Field, Integer, Side, Table};
use quatcert_certs::{Audit, Certificate, Claim, Classification, Count, Evidence, Rows, Subject};
use quatcert_check::Failure;

use crate::support::judge;

fn classification(family: Family, most: u32, fields: &[&str]) -> Classification {
    let fields = fields.iter().map(|text| Field::parse(text).unwrap()).collect();
    let classifier = Classifier::new(family, Bound::ClassNumber(most), fields).unwrap();
    let part =
        |place| classifier.classify(place, &Control::default()).unwrap().certificate().unwrap();
    let whole = Classifier::join((0..classifier.fields().len()).map(part)).unwrap();
    judge(&whole).unwrap();
    let Certificate::Classification(table) = whole else { panic!("no classification") };
    table
}

#[track_caller]
fn assert_rejected(certificate: Certificate, expected: &str) {
    match judge(&certificate) {
        Err(Failure::Rejected { rule, .. }) if rule == expected => {}
        other => panic!("not rejected by {expected}: {other:?}"),
    }
}

#[track_caller]
fn forge(table: &Classification, rule: &str, change: impl FnOnce(&mut Classification)) {
    let mut table = table.clone();
    change(&mut table);
    assert_rejected(Certificate::Classification(table), rule);
}

#[test]
fn a_field_listed_twice() {
    let other = classification(Family::Eichler, 1, &["x^2-5"]);
    forge(&classification(Family::Eichler, 1, &["x^2-x-1"]), "distinct-fields", |it| {
        it.fields.extend(other.fields)
    });
    // Two quartic fields do share the discriminant 16448.
    let twins =
        classification(Family::Eichler, 1, &["x^4-2*x^3-6*x^2+2", "x^4-2*x^3-7*x^2+8*x+14"]);
    forge(&twins, "distinct-fields", |it| it.fields[1] = it.fields[0].clone());
}

#[test]
fn a_genus_left_out_or_left_undecided() {
    let table = classification(Family::Eichler, 1, &["x^2-x-3"]);
    for k in 0..table.fields[0].orders.len() {
        forge(&table, "every-genus", |it| drop(it.fields[0].orders.remove(k)));
        // A copy of another genus keeps the count.
        forge(&table, "every-genus", |it| {
            it.fields[0].orders[k] = it.fields[0].orders[usize::from(k == 0)].clone()
        });
        // A class number of 1 passed off as a larger one, or a larger one shown by a single class.
        forge(&table, "every-genus", |it| {
            let evidence = &mut it.fields[0].orders[k].evidence;
            let (Evidence::SomeClasses(mut set) | Evidence::Count(Count::Classes(mut set))) =
                evidence.clone()
            else {
                panic!("no classes");
            };
            let mut rows = Rows::new(set.ideals.rows.width());
            set.ideals.rows.iter().take(1).flatten().for_each(|entry| rows.push(&entry));
            set.ideals.rows = rows;
            *evidence = Evidence::SomeClasses(set);
        });
    }
    forge(&table, "every-genus", |it| it.bound = Bound::ClassNumber(2));
    forge(&table, "every-genus", |it| it.bound = Bound::TypeNumber(1));
    let endless = Classification { bound: Bound::ClassNumber(u32::MAX), ..table };
    assert!(matches!(judge(&Certificate::Classification(endless)), Err(Failure::Undecided { .. })));
}

#[test]
fn a_class_repeated_to_pass_the_bound() {
    forge(&classification(Family::Eichler, 1, &["x^2-x-3"]), "distinct-classes", |it| {
        let evidence = &mut it.fields[0].orders[0].evidence;
        let Evidence::Count(Count::Classes(mut set)) = evidence.clone() else {
            panic!("no class set")
        };
        set.ideals.rows.clone().iter().flatten().for_each(|entry| set.ideals.rows.push(&entry));
        *evidence = Evidence::SomeClasses(set);
    });
}

#[test]
fn a_prime_hidden_with_its_genus() {
    // Discriminant 13 is the only genus with that prime and a mass of at most 1.
    forge(&classification(Family::Eichler, 1, &["Q"]), "every-genus", |it| {
        let field = &mut it.fields[0];
        field.orders.retain(|order| order.algebra[1].0[0].0 != -13);
        field.field.decompositions.retain(|decomposition| decomposition.p.0 != 13);
    });
}

#[test]
fn other_orders_counted_twice_or_misnamed() {
    let table = classification(Family::All, 2, &["Q"]);
    forge(&table, "distinct-genera", |it| it.fields[0].orders.extend_from_within(40..41));
    forge(&table, "classification", |it| it.family = Family::Gorenstein);
    forge(&table, "classification", |it| it.bound = Bound::ClassNumber(1));
    forge(&table, "classification", |it| it.bound = Bound::TypeNumber(1));
}

#[test]
fn an_audit_that_hides_an_order() {
    let table = Table::parse("field,D,N,h\nx^2-x-1,1,121,4\nQ,2,1,1", None).unwrap();
    let certificate = table.audit(false, &Control::default()).unwrap().certificate().unwrap();
    let Certificate::Audit(audit) = &certificate else { panic!("no audit") };
    assert_eq!(
        judge(&certificate).unwrap().json()["rows"][0]["orders"].as_array().unwrap().len(),
        3
    );
    let forge = |rule, change: &dyn Fn(&mut Audit)| {
        let mut audit = audit.clone();
        change(&mut audit);
        assert_rejected(Certificate::Audit(audit), rule);
    };
    (0..3).for_each(|k| forge("every-genus", &|it| drop(it.fields[0].orders.remove(k))));
    forge("every-genus", &|it| it.complete = true);
    // No order is shown, because the prime is not.
    forge("every-genus", &|it| it.rows[1].subject = Subject::Norms([101.into(), 1.into()]));
    forge("every-genus", &|it| it.rows[1].subject = Subject::Norms([0.into(), 1.into()]));
    forge("audit", &|it| it.rows[1].type_number = Some(1.into()));
    forge("audit", &|it| it.rows[1].class_number = None);
    forge("audit", &|it| it.rows[1].fields.clear());
    forge("audit", &|it| {
        it.rows[1].fields = vec![0, 1];
        it.rows[1].subject = Subject::Norms([1.into(), 2.into()]);
    });
    forge("audit", &|it| it.rows[1].fields = vec![2]);
    forge("audit", &|it| it.rows[1].subject = Subject::Order(1));
}

#[test]
fn an_ideal_passed_off_as_invalid_or_as_valid() {
    let algebra = Algebra::parse(&Field::rationals(), "-1, -11").unwrap();
    let list = ["1 + j", "1, i, j, k"].map(|text| algebra.quaternions(text).unwrap()).into();
    let audit = algebra.maximal_order().unwrap().audit_classes(
        list,
        Side::Right,
        false,
        &Control::default(),
    );
    let certificate = audit.unwrap().certificate().unwrap();
    judge(&certificate).unwrap();
    for (from, to) in [(0, 1), (1, 0)] {
        let Certificate::Question(mut question) = certificate.clone() else {
            panic!("no question")
        };
        let Claim::AuditClasses { ideals, .. } = &mut question.claim else { panic!("no audit") };
        ideals[to].norm = ideals[from].norm.clone();
        assert_rejected(Certificate::Question(question), "ideal-list");
    }
}

#[test]
fn an_audit_over_a_field_with_no_definite_order() {
    let table = Table::parse("field,D,N,h\nx^2-2,3,1,1", None).unwrap();
    let certificate = table.audit(false, &Control::default()).unwrap().certificate().unwrap();
    let Certificate::Audit(mut audit) = certificate else { panic!("no audit") };
    let complex =
        Algebra::parse(&Field::parse("x^2+1").unwrap(), "1, 1").unwrap().maximal_order().unwrap();
    let generator = complex.unit_ideal(Side::Right).principal(&Control::default()).unwrap();
    let Ok(Certificate::Question(question)) = generator.certificate() else {
        panic!("no question")
    };
    audit.fields[0].field = question.field;
    audit.rows[0].subject = Subject::Norms([1.into(), 1.into()]);
    assert_rejected(Certificate::Audit(audit), "definite");
}

#[test]
fn a_short_audit_cannot_fill_the_memory() {
    let table = Table::parse("field,D,N,h\nQ,3,2,1", None).unwrap();
    let certificate = table.audit(false, &Control::default()).unwrap().certificate().unwrap();
    let Certificate::Audit(audit) = certificate else { panic!("no audit") };
    let huge = |base, exponent| Integer::from(Integer::u_pow_u(base, exponent));
    let mut powers = audit.clone();
    powers.rows[0].subject = Subject::Norms([huge(3, 100_000).into(), huge(2, 100_000).into()]);
    let mut repeats = audit;
    repeats.fields[0].field.polynomial[0] = huge(10, 20_000).into();
    // A row pays for this polynomial three times, and only all three are past the limit.
    repeats.rows = vec![repeats.rows[0].clone(); 55];
    let mut rejected = repeats.clone();
    rejected.rows[0].subject = Subject::Order(7);
    rejected.rows = vec![rejected.rows[0].clone(); 2000];
    for audit in [powers, repeats, rejected] {
        assert!(matches!(judge(&Certificate::Audit(audit)), Err(Failure::Undecided { .. })));
    }
}
