//! False type sets, two-sided class sets and genera of ternary forms.

use super::*;

/// An order that is not Eichler, with 2 types and 36 classes.
const DEEP: &str = "--algebra=-3,-2 --order=1,(5*i+4*k)/3,(9*j+k-i)/3,10*(i-k)/3";

fn types(question: &mut Question) -> &mut TypeSet {
    match &mut question.claim {
        Claim::TypeSet(types) | Claim::Ternary(Ternary { types, .. }) => types,
        _ => panic!("the certificate has no type set"),
    }
}

fn keep_one_type(question: &mut Question) {
    let types = types(question);
    edit_rows(&mut types.ideals.rows, |rows| rows.truncate(1));
    edit_rows(&mut types.counts, |rows| {
        rows[0][1] = rows.iter().map(|row| &row[1]).sum();
        rows.truncate(1);
    });
}

#[test]
fn a_type_left_out() {
    forge(&solve("type-set --disc=37"), "type-set", "of the mass", keep_one_type);
    let question = solve(&format!("type-set {DEEP}"));
    forge(&question, "closure", "unlisted type", keep_one_type);
    forge(&question, "type-set", "not Eichler", |q| types(q).closure = None);
}

#[test]
fn a_type_listed_twice() {
    // Two of the three classes of discriminant 37 have conjugate left orders.
    open!(Claim::ClassSet(classes) = solve("class-set --disc=37").claim);
    forge(&solve("type-set --disc=37"), "distinct-types", "equivalent", |q| {
        types(q).ideals = classes.ideals
    });
    forge(&solve("type-set --disc=11"), "distinct-types", "rows 1 and 2", |q| {
        edit_rows(&mut types(q).ideals.rows, |rows| rows.push(disguised(&rows[1])));
    });
}

#[test]
fn false_counts() {
    let question = solve(&format!("type-set {DEEP}"));
    for column in [0, 1] {
        forge(&question, "type-counts", "type 1", |q| {
            edit_rows(&mut types(q).counts, |rows| rows[1][column] *= 2)
        });
    }
    forge(&question, "unit-index", "is 1", |q| {
        edit_rows(&mut types(q).ideals.rows, |rows| rows[0][1] *= 2);
        edit_rows(&mut types(q).counts, |rows| rows[0][1] *= 2);
    });
}

#[test]
fn a_type_set_that_misses_a_spinor_genus() {
    // The genus of x² + xy + y² + 9z² has two classes, each alone in its spinor genus. Neighbours at
    // a prime that is 1 modulo 3 stay in theirs.
    let mut question = solve("ternary --form=1,1,9,0,0,1");
    question.claim = Claim::TypeSet(types(&mut question).clone());
    let statement = verdict(&question).unwrap();
    assert_eq!(statement.json()["type_number"], 2);
    let text = |key: &str| statement.json()[key].to_string().replace('"', "");
    let order = ["algebra", "order"].map(|key| format!("--{key}={}", text(key)));
    let mut neighbours_at = |p: i64| {
        let arguments = [&["brandt".into(), format!("--prime={p}")], &order[..]].concat();
        open!(Claim::Brandt { neighbours, .. } = try_solve(&arguments).unwrap().claim);
        let decompositions = &mut question.field.decompositions;
        decompositions.retain(|it| it.p.0 != p);
        decompositions.push(Decomposition { p: p.into(), factors: vec![(number(&[0], 1), 1)] });
        neighbours
    };
    let [five, seven, thirteen, nineteen] = [5, 7, 13, 19].map(&mut neighbours_at);
    let close = |steps: [&Neighbours; 2], s_units: &[i64]| {
        let closure = Closure {
            neighbours: seven.clone(),
            steps: steps.map(|it| (it.prime.clone(), it.generators[0].clone())).to_vec(),
            s_units: s_units.iter().map(|&u| number(&[u], 1)).collect(),
        };
        move |q: &mut Question| {
            keep_one_type(q);
            types(q).closure = Some(closure);
        }
    };
    forge(&question, "spinor-genera", "do not show", close([&thirteen, &nineteen], &[-1, 3]));
    forge(&question, "spinor-genera", "2 S-units", close([&thirteen, &nineteen], &[-1]));
    forge(
        &question,
        "spinor-genera",
        "not an integral S-unit",
        close([&thirteen, &nineteen], &[-1, 2]),
    );
    forge(&question, "closure", "norm 5", close([&five, &nineteen], &[-1, 3]));
}

#[test]
fn a_step_at_a_generator_of_the_class_group() {
    // The class group of Q(√10) has order 2, so S has a prime though 𝔡 has none.
    let question = solve("type-set --field=x^2-10 --disc=1");
    let generator = &group(&mut question.clone()).generators[0].prime.clone();
    let text = |Number(top, bottom): &Number| format!("({}+{}*x)/{}", top[0].0, top[1].0, bottom.0);
    let prime = generator.iter().map(text).collect::<Vec<_>>().join(",");
    let brandt = solve(&format!("brandt --field=x^2-10 --disc=1 --prime=({prime})"));
    open!(Claim::Brandt { neighbours, .. } = brandt.claim);
    forge(&question, "spinor-genera", "is in S", |q| {
        let steps = vec![(generator.clone(), neighbours.generators[0].clone())];
        types(q).closure = Some(Closure { neighbours, steps, s_units: vec![] });
    });
}

#[test]
fn an_even_power_in_the_level_leaves_the_indefinite_types() {
    // The prime above 2 generates the class group of Q(√−5).
    for (level, types) in [("(2,x+1)", 1), ("2", 2)] {
        let question = solve(&format!("type-set --field=x^2+5 --algebra=1,1 --level={level}"));
        assert_eq!(verdict(&question).unwrap().json()["type_number"], types);
    }
}

#[test]
fn false_two_sided_classes() {
    // An order of discriminant 37 has 1 or 2 of the three classes; one of level 15 in discriminant
    // 2 has both of its own.
    let question = solve("two-sided --disc=2 --level=15");
    let rows = |edit: fn(&mut Vec<Vec<Integer>>)| {
        move |q: &mut Question| {
            open!(Claim::TwoSided { classes, .. } = &mut q.claim);
            edit_rows(&mut classes.rows, edit);
        }
    };
    forge(&question, "two-sided", "2 classes, not 1", rows(|rows| rows.truncate(1)));
    forge(&question, "distinct-classes", "equivalent", rows(|rows| rows[0] = disguised(&rows[1])));

    let one_sided = |q: &mut Question| {
        open!(Claim::ClassSet(ClassSet { genus, ideals }) = q.claim.clone());
        q.claim = Claim::TwoSided { classes: ideals, count: TwoSidedCount::Formula(genus) };
    };
    forge(&solve("class-set --disc=37"), "two-sided", "not two-sided", one_sided);
    forge(&solve(&format!("class-set {DEEP}")), "two-sided", "not Eichler", one_sided);
}

#[test]
fn a_false_genus_of_forms() {
    let question = solve("ternary --form=1,1,10,0,0,0");
    let ternary = |edit: fn(&mut Ternary)| {
        move |q: &mut Question| {
            open!(Claim::Ternary(ternary) = &mut q.claim);
            edit(ternary);
        }
    };
    forge(&question, "ternary", "given form", ternary(|it| it.form[2] = number(&[1], 1)));
    forge(&question, "ternary", "another order", ternary(|it| it.frames.swap(0, 1)));
    forge(&question, "ternary", "one frame for each", ternary(|it| it.frames.truncate(1)));
    forge(&question, "ternary", "not pure", ternary(|it| it.frames[1][0][0] = number(&[1], 1)));
    forge(
        &question,
        "ternary",
        "another volume",
        ternary(|it| {
            it.frames[1].iter_mut().flatten().for_each(|coordinate| coordinate.1.0 *= 2);
        }),
    );
    forge(
        &question,
        "ternary",
        "totally positive",
        ternary(|it| {
            it.form.iter_mut().chain([&mut it.scale]).for_each(|number| number.0[0].0 *= -1);
        }),
    );
    // The frame and the form agree, but the types are those of another order.
    forge(
        &question,
        "ternary",
        "not that of the form",
        ternary(|it| {
            it.frame[2].iter_mut().for_each(|coordinate| coordinate.0[0].0 *= 3);
            it.form[2] = number(&[90], 1);
        }),
    );
}
