//! False facts about a field. The true certificates here are made by hand.

use super::*;

/// The primes (p, x − root) of a quadratic field, with one exponent.
fn above(p: i64, roots: &[i64], exponent: u32) -> Decomposition {
    let factors = roots.iter().map(|&root| (number(&[-root, 1], 1), exponent)).collect();
    Decomposition { p: p.into(), factors }
}

fn prime(p: i64, root: i64) -> FieldIdeal {
    vec![number(&[p, 0], 1), number(&[-root, 1], 1)]
}

/// Q(√2), with class number 1 and the unit 1 + √2.
fn root_two() -> Question {
    let mut question = bare(&[-2, 0, 1], 3, &[2]);
    question.field.decompositions =
        vec![above(2, &[0], 2), above(7, &[3, 4], 1), above(17, &[6, 11], 1)];
    question.field.class_group = Some(ClassGroup {
        generators: vec![],
        units: vec![number(&[-1, 0], 1), number(&[1, 1], 1)],
        characters: vec![(2, vec![prime(7, 3), prime(7, 4), prime(17, 6), prime(17, 11)])],
        logarithms: vec![],
    });
    question.field.zeta = Some(fraction(1, 12));
    question
}

/// Q(√10), with class number 2 and the Minkowski bound 3.
fn root_ten() -> Question {
    let mut question = bare(&[-10, 0, 1], 9, &[2, 5]);
    question.field.decompositions =
        vec![above(2, &[0], 2), above(3, &[1, 2], 1), above(13, &[6, 7], 1)];
    let logarithm =
        |ideal, b| Logarithm { ideal, multiplier: number(&[2, b], 2), exponents: vec![1] };
    question.field.class_group = Some(ClassGroup {
        generators: vec![ClassGenerator {
            prime: prime(2, 0),
            order: 2,
            power: number(&[2, 0], 1),
        }],
        units: vec![number(&[-1, 0], 1), number(&[3, 1], 1)],
        characters: vec![(2, vec![prime(3, 1), prime(3, 2), prime(13, 6)])],
        logarithms: vec![
            logarithm(prime(2, 0), 0),
            logarithm(prime(3, 1), 1),
            logarithm(prime(3, 2), -1),
        ],
    });
    question
}

#[test]
fn a_reducible_polynomial() {
    // x² − 1 is 3 at 2, and 8 = 4·2 at 3.
    for (m, s) in [(2, 1), (3, 4), (2, -1), (0, 0)] {
        forge(&root_two(), "irreducible", "beyond the roots", |q| {
            q.field.polynomial[0] = (-1).into();
            q.field.irreducible = Some([m.into(), s.into()]);
        });
    }
    forge(&root_two(), "prime", "8 is not prime", |q| q.field.polynomial[0] = (-1).into());
    forge(&root_two(), "irreducible", "no proof", |q| q.field.irreducible = None);
    forge(&root_two(), "irreducible", "monic", |q| q.field.polynomial[2] = 2.into());
    forge(&root_two(), "irreducible", "does not divide", |q| {
        q.field.irreducible = Some([5.into(), 2.into()])
    });
}

#[test]
fn a_non_maximal_order_as_the_ring_of_integers() {
    let mut golden = bare(&[-5, 0, 1], 4, &[5]);
    golden.field.basis[1] = number(&[1, 1], 2);
    let smaller =
        |primes: &'static [i64]| move |q: &mut Question| *q = bare(&[-5, 0, 1], 4, primes);
    forge(&golden, "maximal-order", "not maximal at 2", smaller(&[2, 5]));
    forge(&golden, "maximal-order", "the factor 4", smaller(&[5]));
    forge(&golden, "prime", "20 is not prime", smaller(&[20]));
    forge(&golden, "maximal-order", "span a ring", |q| q.field.basis[1] = number(&[0, 1], 2));
    forge(&golden, "maximal-order", "Hermite", |q| q.field.basis[1] = number(&[3, 1], 2));
    // Z[∛10] has index 3, and its radical at 3 needs the cube of an element to show.
    forge(&golden, "maximal-order", "not maximal at 3", |q| {
        *q = bare(&[-10, 0, 0, 1], 9, &[2, 3, 5])
    });
}

#[test]
fn a_composite_as_a_prime() {
    // Strong pseudoprimes to the bases up to 7, 23 and 37; and a prime past 2^64 with no proof.
    let numbers =
        ["1", "-7", "561", "3215031751", "3825123056546413051", "318665857834031151167461"];
    for p in numbers.into_iter().chain(["18446744073709551629"]) {
        forge(&bare(&[0, 1], 0, &[]), "prime", p, |q| {
            let p = Int(p.parse().unwrap());
            q.field.decompositions.push(Decomposition { p, factors: vec![(number(&[0], 1), 1)] });
        });
    }
}

#[test]
fn a_false_curve() {
    // Modulo 101, y² = x³ + x + 32 has 101 points, and so (4, 10) has the prime order 101.
    let step = |n: i64, t: i64, s: i64, a: i64, [x, y]: [i64; 2]| CurveStep {
        n: n.into(),
        t: t.into(),
        s: s.into(),
        a: a.into(),
        point: [x.into(), y.into()],
    };
    let mut question = bare(&[0, 1], 0, &[]);
    question.field.large_primes = vec![vec![step(101, 1, 1, 1, [4, 10])]];
    for (words, false_step) in [
        ("does not have order 103", step(101, -1, 1, 1, [4, 10])),
        ("s does not divide", step(101, 1, 2, 1, [4, 10])),
        ("too small", step(101, 0, 51, 1, [4, 0])),
        ("not prime to 6", step(99, -1, 1, 1, [4, 10])),
        // The cusp y² = x³ has N smooth points, whatever N is.
        ("singular", step(101, 1, 1, 0, [1, 1])),
        // Modulo 101 the group has 101 points, but 202 is no prime order.
        ("202 is not prime", step(101, -100, 1, 1, [4, 10])),
        ("10403", step(101 * 103, 5, 1, 1, [4, 10])),
    ] {
        forge(&question, "prime", words, |q| q.field.large_primes[0][0] = false_step);
    }
}

#[test]
fn a_false_decomposition() {
    let set = |k: usize, to: Decomposition| move |q: &mut Question| q.field.decompositions[k] = to;
    let inert = |p: i64| Decomposition { p: p.into(), factors: vec![(number(&[0, 0], 1), 1)] };
    forge(&root_two(), "decomposition", "listed twice", set(0, above(2, &[0, 2], 1)));
    forge(&root_two(), "decomposition", "not prime", set(0, inert(2)));
    forge(&root_two(), "decomposition", "not prime", set(1, inert(7)));
    forge(&root_two(), "decomposition", "not prime", set(1, above(7, &[1], 1)));
    forge(&root_two(), "decomposition", "another product", set(1, above(7, &[3], 1)));
    forge(&root_two(), "decomposition", "another product", set(1, above(7, &[3], 2)));
    forge(&root_two(), "decomposition", "decomposed twice", set(0, above(7, &[3, 4], 1)));
    forge(&root_two(), "decomposition", "not a proved prime", |q| {
        group(q).characters[0].1[0].truncate(1)
    });
}

#[test]
fn a_class_number_understated() {
    forge(&root_ten(), "class-group", "logarithm", |q| {
        group(q).generators.clear();
        group(q).logarithms.iter_mut().for_each(|logarithm| logarithm.exponents.clear());
    });
    forge(&root_ten(), "minkowski", "above 2", |q| {
        group(q).generators.clear();
        group(q).logarithms.clear();
    });
}

#[test]
fn a_class_number_overstated() {
    let order = |order, power| {
        move |q: &mut Question| {
            group(q).generators[0] =
                ClassGenerator { prime: prime(2, 0), order, power: number(&[power, 0], 1) };
        }
    };
    forge(&root_ten(), "independence", "do not show", order(4, 4));
    forge(&root_ten(), "independence", "{2, 3}", order(6, 8));
    forge(&root_ten(), "class-group", "principal ideal", order(4, 2));
    forge(&root_ten(), "independence", "order 3 do not show", |q| {
        order(6, 8)(q);
        group(q).characters.push((3, vec![prime(13, 6), prime(13, 7)]));
    });
    forge(&root_ten(), "independence", "not 1 modulo 3", |q| {
        order(6, 8)(q);
        group(q).characters.push((3, vec![prime(3, 1), prime(3, 2)]));
    });
}

#[test]
fn a_prime_missing_below_the_minkowski_bound() {
    forge(&root_ten(), "minkowski", "above 3 has no logarithm", |q| {
        group(q).logarithms.truncate(2)
    });
    // The complex place raises the bound of Q(√−23) from 2 to 3.
    let question = solve("class-number --field=x^2-x+6 --algebra=1,1");
    forge(&question, "minkowski", "above 3", |q| {
        group(q).logarithms.retain(|logarithm| logarithm.ideal[0].0[0].0 != 3)
    });
    forge(&root_ten(), "minkowski", "3 is not decomposed", |q| {
        drop(q.field.decompositions.remove(1))
    });
}

#[test]
fn a_unit_replaced_by_its_square_or_by_no_unit() {
    forge(&root_two(), "independence", "do not show", |q| group(q).units[1] = number(&[3, 2], 1));
    forge(&root_two(), "class-group", "not a unit", |q| group(q).units[1] = number(&[0, 1], 1));
    // This has norm 1, but is not integral.
    forge(&root_two(), "class-group", "not a unit", |q| group(q).units[1] = number(&[11, 6], 7));
}

#[test]
fn a_root_of_unity_left_out() {
    forge(&root_two(), "class-group", "2 units", |q| drop(group(q).units.remove(0)));
    forge(&root_two(), "independence", "do not show", |q| group(q).units[0] = number(&[1, 0], 1));

    // In Q(ζ₃), the ideal (2 − ζ)³ has the generator ζ·(2 − ζ)³, which is no cube.
    let mut question = bare(&[1, 1, 1], 3, &[3]);
    question.field.decompositions =
        vec![above(3, &[1], 2), above(7, &[2, 4], 1), above(13, &[3, 9], 1)];
    question.field.class_group = Some(ClassGroup {
        generators: vec![],
        units: vec![number(&[0, -1], 1)],
        characters: vec![(2, vec![prime(7, 4)])],
        logarithms: vec![],
    });
    for unit in [[0, -1], [-1, 0]] {
        forge(&question, "independence", "order 3 do not show", |q| {
            let power = number(&[18, 19], 1);
            group(q).generators.push(ClassGenerator { prime: prime(7, 2), order: 3, power });
            group(q).characters.push((3, vec![prime(13, 3), prime(13, 9)]));
            group(q).units[0] = number(&unit, 1);
        });
    }
}

#[test]
fn a_character_at_a_prime_that_divides_its_argument() {
    // (7, √2 − 3) is generated by 3 − √2, so its square has a generator that is a square.
    forge(&root_two(), "independence", "divides one of its arguments", |q| {
        let power = number(&[11, -6], 1);
        group(q).generators.push(ClassGenerator { prime: prime(7, 3), order: 2, power });
    });
}

#[test]
fn a_zeta_value_off_by_the_least_step() {
    let mut rationals = bare(&[0, 1], 0, &[]);
    rationals.field.zeta = Some(fraction(-1, 12));
    // The cubic field of discriminant 49 has the value −1/21.
    let mut cubic = bare(&[1, -2, -1, 1], 4, &[7]);
    let factors = vec![(number(&[2, 1, 0], 1), 3)];
    cubic.field.decompositions.push(Decomposition { p: 7.into(), factors });
    cubic.field.zeta = Some(fraction(-1, 21));
    for (question, w2, top) in [(rationals, 24, -2), (root_two(), 48, 4), (cubic.clone(), 168, -8)]
    {
        for false_top in [top - 1, top + 1, -top] {
            forge(&question, "zeta", "is not", |q| q.field.zeta = Some(fraction(false_top, w2)));
        }
    }
    // A value that lies inside every enclosure, but has the wrong denominator.
    forge(&cubic, "zeta", "is not", |q| {
        q.field.zeta = Some(fraction(-1_000_000_001, 21_000_000_000))
    });
    forge(&cubic, "zeta", "7 is not decomposed", |q| q.field.decompositions.clear());
    forge(&bare(&[1, 0, 1], 4, &[2]), "zeta", "totally real", |q| {
        q.field.zeta = Some(fraction(1, 30))
    });
}

/// A cubic field with a large zeta value. That is from PARI's `lfun`, which uses no Euler product.
pub fn long_product() -> Question {
    let mut question = bare(&[-1, -40, 0, 1], 10, &[255_973]);
    let factors = vec![(number(&[28_797, 1, 0], 1), 2), (number(&[198_379, 1, 0], 1), 1)];
    question.field.decompositions.push(Decomposition { p: 255_973.into(), factors });
    question.field.zeta = Some(fraction(-25_620, 1));
    question
}

#[test]
fn a_zeta_value_that_only_a_long_product_excludes() {
    for error in [-1, 1] {
        forge(&long_product(), "zeta", "is not", |q| {
            q.field.zeta = Some(fraction(-25_620 * 24 + error, 24))
        });
    }
    // In degree 5 the sign is negative too.
    let quintic = solve("class-set --field=x^5-x^4-4*x^3+3*x^2+3*x-1 --disc=(11,x+2)");
    forge(&quintic, "zeta", "is not", |q| q.field.zeta = Some(fraction(20, 33)));
}

#[test]
fn a_field_with_a_complex_place_passed_off_as_definite() {
    for question in [bare(&[1, 0, 1], 4, &[2]), bare(&[-2, 0, 0, 1], 9, &[2, 3])] {
        forge(&question, "definite", "not totally definite", |q| {
            q.claim =
                Claim::Conjugate { other_order: q.order.clone(), answer: Conjugacy::FormsDiffer };
        });
    }
}

#[test]
fn a_variable_that_would_speak_in_the_statement() {
    for name in ["", "i", "2", "x) has 5 classes. (x", "x\u{1b}[2J"] {
        forge(&root_two(), "number", "variable", |q| q.field.variable = name.into());
    }
}
