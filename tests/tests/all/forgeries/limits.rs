//! Each limit leaves a certificate undecided, and names the flag that raises it.

use rug::ops::Pow;

use super::*;

#[track_caller]
fn stops(question: &Question, flag: &str, lower: impl FnOnce(&mut Limits)) {
    let mut limits = Limits::default();
    lower(&mut limits);
    match check_bytes(&encode(question), &limits) {
        Err(Failure::Undecided { limit, .. }) if limit == flag => {}
        other => panic!("expected to stop at --{flag}, not {other:?}"),
    }
}

#[test]
fn a_true_certificate_stops_at_each_lowered_limit() {
    let question = solve("class-set --field=x^2-10 --disc=1");
    stops(&question, "max-bytes", |limits| limits.bytes = 100);
    stops(&question, "max-items", |limits| limits.items = 100);
    stops(&question, "max-matrix", |limits| limits.matrix = 100);
    stops(&question, "max-degree", |limits| limits.degree = 1);
    stops(&question, "max-digits", |limits| limits.digits = 1);
    stops(&question, "max-exponent", |limits| limits.exponent = 1);
    stops(&question, "max-minkowski", |limits| limits.minkowski = 2);
    stops(&question, "max-work", |limits| limits.work = 1000);
    stops(&question, "max-work-per-byte", |limits| limits.work_per_byte = 1);
    let question = solve("class-set --field=x^4-4*x^2+2 --disc=1");
    stops(&question, "max-search", |limits| limits.search = 10);
    stops(&super::field::long_product(), "max-euler", |limits| limits.euler = 10_000);
}

#[test]
fn small_files_that_ask_for_too_much_stop_at_the_default_limits() {
    let mut question = bare(&[0, 1], 0, &[]);
    question.field.polynomial = vec![1.into(); 10_000];
    stops(&question, "max-degree", |_| ());

    let mut question = bare(&[0, 1], 0, &[]);
    question.algebra[0].0[0].0 <<= 400_000;
    stops(&question, "max-digits", |_| ());

    let mut question = bare(&[0, 1], 0, &[]);
    let n = Int((Integer::from(1) << 300_000) + 1);
    let step = CurveStep { n, t: 0.into(), s: 1.into(), a: 1.into(), point: [1.into(), 1.into()] };
    question.field.large_primes = vec![vec![step]];
    stops(&question, "max-work-per-byte", |_| ());

    // Over their common denominator, these generators would fill half a gigabyte.
    let mut question = bare(&[0, 1], 0, &[]);
    question.order.extend((1..4000).map(|k| quaternion([1; 4], (1 << 62) + k)));
    stops(&question, "max-matrix", |_| ());

    // Z[√p] is maximal for this prime p ≡ 3 mod 4, and m² − p is prime.
    let p = 1_000_000_000_000_000_003;
    let m = (1_000_000_002..)
        .find(|m| Integer::from(m * m - p).is_probably_prime(30) != rug::integer::IsPrime::No);
    let mut question = bare(&[-p, 0, 1], m.unwrap(), &[2, p]);
    verdict(&question).unwrap();
    question.field.zeta = Some(fraction(1, 1));
    stops(&question, "max-euler", |_| ());
    let (generators, units, characters, logarithms) = Default::default();
    question.field.class_group = Some(ClassGroup { generators, units, characters, logarithms });
    stops(&question, "max-minkowski", |_| ());
}

#[test]
fn a_skewed_lattice_costs_little() {
    // Conjugate the Lipschitz order by an element with 300 digits.
    let mut question = solve("units --algebra=-1,-1 --order=1,i,j,k");
    let [a, b] = [Integer::from(3).pow(600), Integer::from(7).pow(340)];
    let (cosine, sine) = (a.clone().square() - b.clone().square(), a.clone() * &b * 2u32);
    let norm = a.square() + b.square();
    let turned = |j: Integer, k: Integer| {
        [0.into(), 0.into(), j, k].map(|top| Number(vec![Int(top)], Int(norm.clone())))
    };
    let mut other_order = bare(&[0, 1], 0, &[]).order[..2].to_vec();
    other_order.extend([turned(cosine.clone(), sine.clone()), turned(-sine, cosine)]);
    question.claim = Claim::Conjugate { other_order, answer: Conjugacy::FormsDiffer };
    let mut limits = Limits::default();
    (limits.search, limits.work) = (1, 10_000_000);
    let failure = check_bytes(&encode(&question), &limits).unwrap_err();
    assert!(failure.to_string().contains("the orders are conjugate"), "{failure}");
}
