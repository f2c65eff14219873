//! Numbers, quaternions and ideals, written as the solver's flags accept them.

use quatcert_certs::Number;
use rug::Rational;

use crate::arithmetic::{Element, Z};
use crate::failure::Result;
use crate::field::{Integers, Prime};
use crate::quaternion::Order;

/// The sum of the terms coefficient·symbol. A coefficient is a signed product.
fn sum(terms: impl Iterator<Item = (String, String)>) -> String {
    let mut text = String::new();
    for (coefficient, symbol) in terms.filter(|(coefficient, _)| coefficient != "0") {
        let size = coefficient.trim_start_matches('-');
        text += match (text.is_empty(), size == coefficient) {
            (true, true) => "",
            (true, false) => "-",
            (false, true) => " + ",
            (false, false) => " - ",
        };
        text += &match (size, symbol.as_str()) {
            (only, "") | ("1", only) => only.into(),
            _ => format!("{size}*{symbol}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The polynomial with these coefficients, which run from the constant term up.
fn polynomial(coefficients: &[Z], denominator: &Z, variable: &str) -> String {
    sum(coefficients.iter().enumerate().rev().map(|(k, c)| {
        let power = match k {
            0 => String::new(),
            1 => variable.into(),
            _ => format!("{variable}^{k}"),
        };
        (Rational::from((c.to_integer(), denominator.to_integer())).to_string(), power)
    }))
}

pub fn number(integers: &Integers, x: &Element) -> String {
    let x = integers.on_powers(x);
    polynomial(x.numerators(), x.denominator(), integers.variable())
}

/// Numbers of the certificate, with commas between them.
pub fn numbers(integers: &Integers, list: &[Number]) -> Result<String> {
    let texts: Vec<_> = integers.read_all(list)?.iter().map(|x| number(integers, x)).collect();
    Ok(texts.join(", "))
}

/// The polynomial of the field.
pub fn field(integers: &Integers) -> String {
    polynomial(integers.polynomial(), &Z::ONE, integers.variable())
}

pub fn quaternions(order: &Order, list: &[Element]) -> Vec<String> {
    list.iter().map(|x| quaternion(order, x)).collect()
}

pub fn quaternion(order: &Order, x: &Element) -> String {
    sum(order.parts(x).iter().zip(["", "i", "j", "k"]).map(|(part, symbol)| {
        let text = number(order.integers(), part);
        (if text.contains(' ') { format!("({text})") } else { text }, symbol.into())
    }))
}

/// A product of powers of primes, as an integer if one generates it.
pub fn ideal(integers: &Integers, factors: &[(&Prime, u32)]) -> Result<String> {
    let ring = integers.ring();
    let (mut product, mut texts) = (ring.whole(), Vec::new());
    for &(prime, exponent) in factors {
        product = ring.product(&product, &ring.power(prime.ideal(), exponent)?)?;
        let p = prime.below();
        let base = match *prime.ideal() == ring.whole().times(p) {
            true => format!("({p})"),
            false => format!("({p}, {})", number(integers, prime.generator())),
        };
        texts.push(if exponent == 1 { base } else { format!("{base}^{exponent}") });
    }
    let least = product.least();
    Ok(if product == ring.whole().times(least) { least.to_string() } else { texts.join("*") })
}
