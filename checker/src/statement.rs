//! What an accepted certificate proves, as a sentence and as JSON.

use std::collections::BTreeMap;
use std::fmt;

use quatcert_certs::{Quaternion, Question, Side};
use rug::{Integer, Rational};
use serde_json::{Map, Value, json};

use crate::arithmetic::Element;
use crate::failure::Result;
use crate::field::Prime;
use crate::quaternion::{Factored, Ideal, Mass, Order};
use crate::text;

/// An element with more digits is stated as a product.
const MOST_DIGITS: usize = 10_000;

/// A proved statement. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    sentence: String,
    json: Map<String, Value>,
}

impl Statement {
    pub(crate) fn new(sentence: String, json: Map<String, Value>) -> Self {
        Statement { sentence, json }
    }

    /// The question under the names of the solver's flags, and the answer under its JSON keys.
    pub fn json(&self) -> &Map<String, Value> {
        &self.json
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.sentence)
    }
}

/// A statement about a proved order, while the rule for its claim writes it.
pub(crate) struct Draft<'a> {
    order: &'a Order<'a>,
    side: Side,
    subject: String,
    genus: Option<String>,
    json: Map<String, Value>,
}

impl<'a> Draft<'a> {
    pub fn new(order: &'a Order<'a>, question: &Question) -> Result<Self> {
        let (integers, side, subject) = (order.integers(), question.side, String::new());
        let mut draft = Draft { order, side, subject, genus: None, json: Map::new() };
        draft.set("task", Value::Null);
        draft.set("field", text::field(integers));
        let algebra = text::numbers(integers, &question.algebra)?;
        draft.set("algebra", algebra.as_str());
        let name = draft.set_order("order", &question.order)?;
        draft.set("left", draft.is_left());
        draft.subject =
            format!("order {name} in the algebra ({algebra}) over {}", draft.field_name());
        Ok(draft)
    }

    pub fn finish(mut self, task: &str, sentence: String) -> Result<Statement> {
        self.set("task", task);
        Ok(Statement { sentence, json: self.json })
    }

    pub fn order(&self) -> &'a Order<'a> {
        self.order
    }

    pub fn is_left(&self) -> bool {
        self.side == Side::Left
    }

    pub fn side(&self) -> &'static str {
        if self.is_left() { "left" } else { "right" }
    }

    /// The name of the order, without an article.
    pub fn subject(&self) -> &str {
        &self.subject
    }

    pub fn field_name(&self) -> String {
        let integers = self.order.integers();
        match integers.degree() {
            1 => "Q".into(),
            _ => format!("Q[{}]/({})", integers.variable(), text::field(integers)),
        }
    }

    /// States the class number, and returns it with its noun.
    pub fn set_class_number(&mut self, h: &Integer) -> String {
        self.set("class_number", number(h));
        count(h, &format!("{} ideal class", self.side()))
    }

    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.into(), value.into());
    }

    /// States the mass, and for an Eichler order the discriminant and the level. These fix its
    /// genus, so the sentence names the order by them.
    pub fn set_mass(&mut self, mass: &Mass) -> Result<()> {
        if mass.factored().is_eichler() {
            self.set_genus(mass.factored(), "definite", "")?;
        }
        self.set("mass", mass.value().to_string());
        Ok(())
    }

    /// States what fixes the genus of an Eichler order in an indefinite algebra.
    pub fn set_indefinite(&mut self, factored: &Factored, places: &[u32]) -> Result<()> {
        let places: Vec<_> = places.iter().map(u32::to_string).collect();
        let places = if places.is_empty() { "none".into() } else { places.join(",") };
        self.set_genus(factored, "indefinite", &format!(" (ramified real places: {places})"))?;
        self.set("ramified_real", places);
        Ok(())
    }

    fn set_genus(&mut self, factored: &Factored, kind: &str, places: &str) -> Result<()> {
        let part = |symbol| {
            let locals = factored.locals().iter().filter(|local| local.symbol == symbol);
            let factors: Vec<_> = locals.map(|local| (local.prime, local.exponent)).collect();
            text::ideal(self.order.integers(), &factors)
        };
        let (disc, level) = (part(-1)?, part(1)?);
        let order = format!("Eichler order of level {}", bracketed(&level));
        let algebra = format!("the {kind} algebra of discriminant {}", bracketed(&disc));
        self.genus = Some(format!("{order} in {algebra} over {}{places}", self.field_name()));
        self.set("disc", disc);
        self.set("level", level);
        Ok(())
    }

    /// The name of the order in a sentence that holds for its whole genus.
    pub fn genus_subject(&self) -> &str {
        self.genus.as_ref().unwrap_or(&self.subject)
    }

    /// States the generators of an order, and returns its name.
    pub fn set_order(&mut self, key: &str, generators: &[Quaternion]) -> Result<String> {
        Ok(self.set_list(key, &self.order.read_all(generators)?))
    }

    /// Proves that a right ideal is invertible, and states it or, on the left side, its conjugate.
    pub fn set_ideal(&mut self, key: &str, generators: &[Element]) -> Result<(Ideal, String)> {
        let ideal = Ideal::generated(self.order, generators)?;
        // The flags take a list of full rank over R only if it spans the ideal.
        let is_accepted = match self.order.span_over_integers(generators) {
            Ok(span) => span == *ideal.lattice(),
            Err(failure) => matches!(failure, crate::Failure::Rejected { .. }),
        };
        let list = if is_accepted { generators } else { &ideal.lattice().vectors() };
        let name = self.set_list(key, &self.on_side(list));
        Ok((ideal, name))
    }

    /// States an element, times the number that the steps u ← u²·γ make from 1.
    pub fn set_product(&mut self, key: &str, x: &Element, squarings: &[Element]) -> String {
        let text = text::quaternion(self.order, x);
        if squarings.is_empty() && text.bytes().filter(u8::is_ascii_digit).count() <= MOST_DIGITS {
            self.set(key, text.as_str());
            return text;
        }
        let power =
            |(k, gamma)| (text::number(self.order.integers(), gamma), Integer::from(1) << k);
        let powers = (0..squarings.len()).rev().zip(squarings).map(power);
        let factors: Vec<_> = [(text, Integer::from(1))].into_iter().chain(powers).collect();
        let record = |(x, e): &(String, Integer)| json!({"factor": x, "exponent": number(e)});
        self.set(&format!("{key}_product"), factors.iter().map(record).collect::<Value>());
        factors.iter().map(|(x, e)| format!("({x})^{e}")).collect::<Vec<_>>().join(" * ")
    }

    pub fn set_prime(&mut self, prime: &Prime) -> Result<String> {
        let text = text::ideal(self.order.integers(), &[(prime, 1)])?;
        self.set("prime", text.as_str());
        Ok(bracketed(&text))
    }

    /// On the left side, the statement has the conjugates.
    pub fn on_side(&self, list: &[Element]) -> Vec<Element> {
        let turn = |x: &Element| if self.is_left() { self.order.conjugate(x) } else { x.clone() };
        list.iter().map(turn).collect()
    }

    fn set_list(&mut self, key: &str, list: &[Element]) -> String {
        let list = text::quaternions(self.order, list);
        let name = format!("<{}>", list.join(", "));
        self.set(key, list);
        name
    }
}

fn bracketed(ideal: &str) -> String {
    if ideal.starts_with('(') { ideal.into() } else { format!("({ideal})") }
}

/// A number and a noun, in the plural unless the number is 1.
pub(crate) fn count(number: impl fmt::Display, noun: &str) -> String {
    match number.to_string().as_str() {
        "1" => format!("1 {noun}"),
        many => format!("{many} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}

/// A JSON integer of any length.
pub(crate) fn number(n: &Integer) -> Value {
    n.to_string().parse().map_or(Value::Null, Value::Number)
}

/// How often each positive integer occurs.
pub(crate) type Histogram = BTreeMap<u64, u64>;

pub(crate) fn histogram(values: impl Iterator<Item = u64>) -> Histogram {
    let mut histogram = Histogram::new();
    values.for_each(|value| *histogram.entry(value).or_default() += 1);
    histogram
}

pub(crate) fn sum_of_inverses(histogram: &Histogram) -> Rational {
    histogram.iter().map(|(&value, &times)| Rational::from((times, value))).sum()
}
