//! What is read, what is refused, and where the refusal points.

use proptest::prelude::*;

use crate::{Algebra, Error, Field, Result};

fn golden() -> Field {
    Field::parse("w^2-w-1").unwrap()
}

fn algebra() -> Algebra {
    Algebra::parse(&golden(), "-1, -3").unwrap()
}

fn refusal<T: std::fmt::Debug>(result: Result<T>) -> ((usize, usize), String) {
    match result {
        Err(Error::Syntax(error)) => (error.place(), error.to_string()),
        other => panic!("expected a syntax error, not {other:?}"),
    }
}

#[test]
fn elements_are_read_as_other_systems_print_them() {
    let algebra = algebra();
    let [one, _, j, k] = algebra.basis();
    let w = algebra.scalar(&golden().generator());
    let half = (&one + &one).inverse().unwrap();
    for (expected, texts) in [
        (
            &half + &half * &j,
            &["1/2 + 1/2*j", "1//2 + 1//2*j", "(1+j)/2", r"\frac{1+j}{2}", "2^-1(1+j)"][..],
        ),
        (k.clone(), &["ij", "i*j", "-ji", "i j", "i·j", "𝑖𝑗", "(i)(j)", "j/i*(-1)^2 - k*0"]),
        (&w + &one, &["w**2", "w²", "w^{2}", "ww", "Mod(w + 1, w^2 - w - 1)", "w ^ 2;", "w⁻¹ + 2"]),
        (&w * &k + &w * &k, &["2wk", "2 w k", "2w*k", "(2w)k", "2*wij"]),
        (-(&w * &w), &["-w^2", "−w²", "– w^2", "0 + -w^2", "wwi^2"]),
    ] {
        for text in texts {
            assert_eq!(algebra.quaternion(text).as_ref(), Ok(&expected), "{text}");
        }
    }
    assert_eq!(golden().number("2^3^2").unwrap().to_string(), "512");
    assert_eq!(golden().number("123\\\n456").unwrap().to_string(), "123456");
}

#[test]
fn lists_are_read_with_any_brackets_and_line_breaks() {
    let algebra = algebra();
    for text in [
        "1, i, j, k",
        "[ 1, i,\n  j, k ]",
        "(1, i, j, k,)",
        "# a basis\r\n1,\r\ni,\r\nj, # two more\r\nk\r\n",
        "⟨1, i, j, 2k -\n k⟩",
        "Fractional ideal (1, i, j, k)",
        "Order of Quaternion Algebra (-1, -3) with base ring Number Field in w with defining\n\
         polynomial x^2 - x - 1 with basis (1, i, j, k)",
    ] {
        assert_eq!(algebra.quaternions(text), Ok(algebra.basis().to_vec()), "{text}");
    }
    let other = "Order of Quaternion Algebra (-1, -3) with base ring Rational Field with basis (1, i, j, k)";
    assert!(algebra.quaternions(other).unwrap_err().to_string().contains("field"));
    let rational = Algebra::parse(&Field::rationals(), "-3, -1").unwrap();
    assert!(rational.quaternions(other).unwrap_err().to_string().contains("algebra"));
    let magma = "Quaternion Algebra with base ring Rational Field, defined by i^2 = -3, j^2 = -1";
    assert_eq!(Algebra::parse(&Field::rationals(), magma), Ok(rational));
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused_at_its_place() {
    for (text, place, word) in [
        ("1 + 1/2j", (1, 8), "ambiguous"),
        ("1/2(1+i)", (1, 4), "ambiguous"),
        ("1\ni\nj", (2, 1), "comma"),
        ("3\n-1+i", (2, 1), "comma"),
        ("1+i 1+j", (1, 5), "missing"),
        ("0.5*i", (1, 2), "fraction"),
        ("1,000", (1, 3), "separators"),
        ("w2", (1, 1), "w^2"),
        ("−1 + y", (1, 6), "w, i, j, k"),
        ("(1 + i", (1, 7), "open"),
        ("1 + i)", (1, 6), "closes"),
        ("1 +", (1, 4), "ends"),
        ("1,, i", (1, 3), "','"),
        ("", (1, 1), "empty"),
        ("i/(w^2-w-1)", (1, 3), "zero"),
        ("i^(1/2)", (1, 3), "integer"),
        ("i^w", (1, 3), "integer"),
        ("Mod(w, w^2-5)", (1, 8), "modulus"),
        ("[1, 0]~", (1, 7), "nfbasistoalg"),
        ("1, (i, j)", (1, 4), "list"),
    ] {
        let (found, message) = refusal(algebra().quaternions(text));
        assert!(found == place && message.contains(word), "{text:?}: {message}");
    }
    assert!(refusal(Field::rationals().number("x")).1.contains("--field"));
    assert!(refusal(golden().ideal("[2, 3, 5]")).1.contains("ambiguous"));
    assert!(refusal(golden().ideal("2, 3")).1.contains("list"));
    assert!(refusal(Field::parse("x2-5")).1.contains("x^2"));
    assert!(refusal(Field::parse("x2-x-1")).1.contains("x^2"));
    assert!(refusal(Field::parse("i^2+1")).1.contains("variable"));
    assert!(refusal(Field::parse("x^2-1/2")).1.contains("integer"));
}

#[test]
fn fields_are_read_by_polynomial_phrase_or_label() {
    for (text, expected) in [
        ("x²−3x+1", "x^2 - 3*x + 1"),
        ("(alpha - 1)(alpha + 1) - 1", "alpha^2 - 2"),
        (
            "Number Field in a with defining polynomial x^2 - 5 with a = 2.236067977499790?",
            "a^2 - 5",
        ),
        ("Number Field with defining polynomial $.1^2 - 5 over the Rational Field", "x^2 - 5"),
        ("Real quadratic field defined by x^2 - 7", "x^2 - 7"),
        ("QQ", "x"),
        ("1.1.1.1", "x"),
        ("2.2.5.1", "x^2 - x - 1"),
        ("2.2.10008.1", "refused"),
        ("2.2.10012.1", "x^2 - 2503"),
        ("2.0.3.1", "x^2 - x + 1"),
        ("2.0.4.1", "x^2 + 1"),
        ("3.3.49.1", "x^3 - x^2 - 2*x + 1"),
        ("2.2.20.1", "refused"),
        ("2.2.7.1", "refused"),
        ("2.2.1.1", "refused"),
        ("2.2.5.2", "refused"),
        ("4.4.16448.1", "refused"),
    ] {
        assert_eq!(
            Field::parse(text).map_or("refused".into(), |f| f.to_string()),
            expected,
            "{text}"
        );
    }
}

#[test]
fn ideals_are_products_of_powers_and_may_be_named_by_norm() {
    let field = golden();
    for (text, same) in [
        ("(11, w-4) (11, w+3)", "11"),
        ("(Fractional ideal (2w - 1))^2 * (Fractional ideal (2))", "-10"),
        ("11/(11, w-4)", "(11, w+3)"),
        ("[31, 31, 5w - 2]", "5*w-2"),
        ("norm 20", "2(2w-1)"),
        ("norm(3^4) * norm:1", "9"),
    ] {
        assert_eq!(field.ideal(text).unwrap(), field.ideal(same).unwrap(), "{text}");
    }
    // 11 and 19 split, so there are 3 · 2 ideals of norm 11² · 19; 3 is inert.
    let choices = field.ideal("norm(11^2*19)").unwrap_err().to_string();
    let norms: Vec<_> = choices.lines().skip(1).map(|c| field.ideal(c).unwrap().norm()).collect();
    assert_eq!(norms, [2299; 6]);
    assert!(field.ideal("norm 3").unwrap_err().to_string().contains("no ideal"));
}

#[test]
fn a_short_text_cannot_ask_for_much_work() {
    let deep = "(".repeat(100_000);
    let tower = "2^".repeat(100_000) + "2";
    for (result, flag) in [
        (Field::parse("x^1000000000").map(drop), "--max-exponent"),
        (Field::parse("x^1000").map(drop), "--max-degree"),
        (Field::parse("x^100 + 10^99999*x + 1").map(drop), "--max-digits"),
        (Field::parse("x^20 - 2").unwrap().number("1/(3^99999*x + 1)").map(drop), "--max-digits"),
        (golden().number("2^2^2^99").map(drop), "--max-exponent"),
        (golden().number(&tower).map(drop), "--max-exponent"),
        (golden().number("(w^99999)^99999").map(drop), "--max-digits"),
        (golden().ideal("((11, w-4)^999)^99999").map(drop), "--max-digits"),
        (golden().number(&"9".repeat(100_001)).map(drop), "--max-digits"),
        (algebra().quaternions(&deep).map(drop), "--max-nesting"),
    ] {
        assert!(matches!(&result, Err(Error::Limit(text)) if text.contains(flag)), "{result:?}");
    }
    let nested = format!("{}1{}", "(1+".repeat(100), ")".repeat(100));
    assert_eq!(golden().number(&nested).unwrap().to_string(), "101");
    assert_eq!(golden().number(&"+1".repeat(100_000)).unwrap().to_string(), "100000");
    assert!(golden().number(&nested.replace(')', "")).is_err());
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn what_is_printed_is_read_back(c in prop::array::uniform8((-9i64..9, 1i64..5))) {
        let (field, algebra) = (golden(), algebra());
        let number = |k: usize| field.ratio(c[k].0.into(), c[k].1.into());
        let terms = algebra.basis().into_iter().enumerate();
        let terms = terms.map(|(k, e)| e.times(&(number(k) + number(k + 4) * field.generator())));
        let element = terms.reduce(|x, y| x + y).unwrap();
        prop_assert_eq!(algebra.quaternion(&element.to_string()), Ok(element));
    }

    #[test]
    fn no_text_causes_a_panic(text in r"([-+*/^(),\[\] wijk0-3²−.#\n]|Mod|norm |ideal){0,12}") {
        let results = [algebra().quaternions(&text).err(), golden().ideal(&text).err(), Field::parse(&text).err()];
        prop_assert!(!results.iter().any(|error| matches!(error, Some(Error::Internal(_)))));
    }
}
