//! The canonical form of an ideal class, over any totally real field.
//!
//! Let J have norm c𝔠, where 𝔠 = 𝔟⁻¹ represents a narrow class and c is totally positive. Over
//! every choice of c modulo squares of units, take the x in 𝔟J for which ν = nrd(x)/c is least, by
//! trace and then by coordinates. The form is the least of the integral ideals x̄J/c. It lies in the
//! class of J, has norm ν𝔠, and is reached by [O_L(J)^× : R^×] of the pairs (c, ±x).

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use super::frame::{Frame, Matrix, Scalars, extend};
use super::graph::{ClassGraph, Graph};
use super::{Entry, IdealList};
use crate::arithmetic::{Gram, Hermite, Int, Random, combine};
use crate::field::{NarrowClasses, Prime};
use crate::{FieldIdeal, Ideal, Number, Result};

/// The graph of ideal classes, on integers of any size.
pub(super) struct Forms<'a> {
    list: &'a IdealList,
    frame: &'a Frame,
    narrow: &'a NarrowClasses,
    /// The ideals 𝔟.
    primes: Vec<Scalars>,
}

/// A canonical form.
#[derive(Clone)]
pub(super) struct Form {
    class: usize,
    /// The ν of its norm ν𝔠.
    pub factor: Number,
    lattice: Hermite,
    pub unit_index: u32,
    pub key: Box<[u8]>,
}

pub(super) struct Step {
    p: Int,
    prime: Scalars,
    /// For each ideal P of norm 𝔭, generators over Z of P modulo 𝔭O.
    ideals: Vec<Matrix>,
    /// For each narrow class 𝔠.
    moves: Vec<Move>,
}

/// The equation 𝔭𝔠 = t𝔠′.
struct Move {
    product: FieldIdeal,
    class: usize,
    /// The inverses of the choices of t modulo squares of units.
    weights: Vec<Number>,
}

/// The lattice 𝔟J under the form Tr(weight · nrd), for weight = 1/c.
struct Twist<'a> {
    weight: &'a Number,
    gram: Gram,
}

pub(super) fn hash_of(key: &impl Hash) -> u32 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(key) as u32
}

impl<'a> Forms<'a> {
    pub fn new(list: &'a IdealList) -> Self {
        let primes =
            list.narrow.primes.iter().map(|prime| Scalars::new(&list.frame, prime)).collect();
        Forms { list, frame: &list.frame, narrow: &list.narrow, primes }
    }

    /// The inverses of the multiples of c by U₊/U², each as well balanced as can be.
    fn weights(&self, c: &Number) -> Vec<Number> {
        let twists = self.narrow.positive_units.iter().map(|z| self.narrow.balance(z * c));
        let mut twists: Vec<_> = twists.collect();
        twists.sort_by_cached_key(Number::trace);
        twists.iter().map(Number::recip).collect()
    }

    /// Reduces a lattice under each weight times `scale`, starting each from the first result.
    fn reduce(&self, lattice: &Hermite, weights: &[Number], scale: &Int) -> Vec<Gram> {
        let mut grams: Vec<Gram> = Vec::new();
        for weight in weights {
            let basis = grams.first().map_or(lattice.rows(), |first| &first.basis).to_vec();
            let mut gram = self.frame.gram(basis, &weight.scale(scale, &Int::ONE));
            gram.reduce();
            grams.push(gram);
        }
        grams
    }

    fn form<'w>(
        &self,
        ideal: &Hermite,
        class: usize,
        twists: impl Iterator<Item = Twist<'w>>,
    ) -> Form {
        let (mut least, mut candidates) = (None, Vec::new());
        for Twist { weight, mut gram } in twists {
            let (minimum, vectors) = gram.shortest(least.as_ref());
            if least.as_ref() != Some(&minimum) {
                (least, candidates) = (Some(minimum), Vec::new());
            }
            candidates
                .extend(vectors.into_iter().map(|x| (self.frame.norm(&x) * weight, weight, x)));
        }
        let factor = candidates
            .iter()
            .map(|c| &c.0)
            .min_by_key(|nu| &nu.vector)
            .expect("a shortest vector")
            .clone();
        let modulus =
            Int::from((factor.norm() / self.narrow.primes[class].norm()).into_numer_denom().0);
        let mut images: Vec<_> = (candidates.iter().filter(|candidate| candidate.0 == factor))
            .map(|(_, weight, x)| self.image(ideal, x, weight, &modulus))
            .collect();
        images.sort();
        let unit_index = images.iter().filter(|image| **image == images[0]).count() as u32;
        let lattice = images.swap_remove(0);
        let key = lattice.pack();
        #[cfg(test)]
        let (unit_index, key) = crate::lies::form(class, unit_index, key);
        Form { class, factor, unit_index, key, lattice }
    }

    /// The ideal weight·x̄·J, which contains the integer `modulus`.
    fn image(&self, ideal: &Hermite, x: &[Int], weight: &Number, modulus: &Int) -> Hermite {
        let denominator = &weight.vector.denominator;
        let precision = modulus * denominator;
        let shrink = |x: &[Int]| x.iter().map(|entry| entry.modulo(&precision)).collect::<Vec<_>>();
        let numerator = crate::arithmetic::Vector::integral(shrink(&weight.vector.numerator));
        let scalar = self.frame.scalar_matrix(&weight.field().wrap(numerator));
        let matrix =
            self.frame.left_matrix(&shrink(&combine(&self.frame.conjugate(&shrink(x)), &scalar)));
        let image = |row: &Vec<Int>| {
            combine(row, &matrix).iter().map(|x| x.div_exact(denominator)).collect()
        };
        Hermite::span(self.frame.dimension(), modulus, ideal.rows().iter().rev().map(image))
    }

    /// The first member of a form whose reduced norm passes a test.
    fn search(&self, form: &Form, test: impl Fn(Number) -> bool) -> Vec<Int> {
        let rows: Vec<_> = form.lattice.rows().iter().rev().cloned().collect();
        Random::search(rows.len(), |c| Some(combine(c, &rows)).filter(|x| test(self.frame.norm(x))))
    }

    /// The canonical form of an entry.
    pub fn form_of(&self, entry: &Entry) -> Form {
        let norm = self.narrow.representatives[entry.class].times(&entry.factor);
        let ideal = self.frame.right_ideal(&entry.alpha, &norm);
        let weights = self.weights(&entry.factor);
        let grams = self.reduce(&self.primes[entry.class].times(&ideal), &weights, &Int::ONE);
        self.form(
            &ideal,
            entry.class,
            weights.iter().zip(grams).map(|(weight, gram)| Twist { weight, gram }),
        )
    }

    /// The neighbours of J are the gP + 𝔭J, for a generator g of J at 𝔭. Their lattices are cut out
    /// of reduced bases, so they need few further steps of reduction.
    fn neighbours(&self, form: &Form, step: &Step, found: &mut Vec<Form>) {
        let Move { product, class, weights } = &step.moves[form.class];
        let inverse = form.factor.recip();
        let weights: Vec<_> = weights.iter().map(|weight| weight * &inverse).collect();
        let grams = self.reduce(&self.primes[*class].times(&form.lattice), &weights, &step.p);
        let generator = self.search(form, |value| !product.contains(&(value * &inverse)));
        let generator = self.frame.left_matrix(&generator);
        let multiples = step.prime.times(&form.lattice);
        for rows in &step.ideals {
            let mut ideal = multiples.clone();
            extend(&mut ideal, rows.iter().map(|row| combine(row, &generator)));
            let lattice = self.primes[*class].times(&ideal);
            let twist = |(weight, gram)| Twist { weight, gram: restrict(gram, &lattice, &step.p) };
            found.push(self.form(&ideal, *class, weights.iter().zip(&grams).map(twist)));
        }
    }

    pub fn ideal(&self, form: &Form) -> Ideal {
        Ideal::new(&self.frame.order, self.frame.module(&form.lattice))
    }

    fn entry(&self, form: &Form) -> Entry {
        let norm = self.narrow.representatives[form.class].times(&form.factor);
        let square = &norm * &norm;
        let alpha = self.search(form, |value| square.extend(&[value]) == norm);
        Entry { class: form.class, unit_index: form.unit_index, factor: form.factor.clone(), alpha }
    }
}

impl Graph for Forms<'_> {
    type Step = Step;
    type Vertex = Form;
    type Key = Box<[u8]>;

    fn batch(&self) -> usize {
        (4096 / self.frame.dimension().pow(2)).max(4 * rayon::current_num_threads())
    }

    fn step(&self, prime: &Prime, count: usize) -> Result<Option<Step>> {
        let scalars = Scalars::new(self.frame, &prime.ideal);
        let multiples = scalars.times(&Hermite::scalar(self.frame.dimension(), &Int::ONE));
        let ideals = self.frame.order.neighbour_generators(prime).take(count).map(|alpha| {
            let ideal = self.frame.right_ideal(&self.frame.coordinates(&alpha), &prime.ideal);
            let rows = ideal.rows().iter().zip(multiples.rows()).enumerate();
            rows.filter(|(k, (row, base))| row[*k] != base[*k])
                .map(|(_, (row, _))| row.clone())
                .collect()
        });
        let moves = self.narrow.representatives.iter().map(|representative| {
            let product = representative * &prime.ideal;
            let (class, t) = self.narrow.locate(&product)?;
            Ok(Move { product, class, weights: self.weights(&t) })
        });
        Ok(Some(Step {
            p: prime.p.clone(),
            prime: scalars,
            ideals: ideals.collect(),
            moves: moves.collect::<Result<_>>()?,
        }))
    }

    fn root(&self) -> Option<Form> {
        Some(self.form_of(&self.list.trivial_entry()))
    }

    fn hash(&self, form: &Form) -> u32 {
        hash_of(&form.key)
    }

    fn matches(&self, key: &Self::Key, form: &Form) -> bool {
        *key == form.key
    }

    fn admit(&self, form: &mut Form) -> (Self::Key, u32) {
        (form.key.clone(), form.unit_index)
    }

    fn expand(
        &self,
        forms: &[Form],
        rows: Option<&mut Vec<Int>>,
        step: Option<&Step>,
        found: &mut Vec<Form>,
    ) -> Option<()> {
        if let Some(rows) = rows {
            rows.extend(forms.iter().flat_map(|form| self.entry(form).row()));
        }
        if let Some(step) = step {
            forms.iter().for_each(|form| self.neighbours(form, step, found));
        }
        Some(())
    }
}

impl ClassGraph for Forms<'_> {
    fn locate(&self, entry: &Entry) -> Form {
        self.form_of(entry)
    }
}

/// The form on a sublattice that contains p times the lattice.
fn restrict(gram: &Gram, sublattice: &Hermite, p: &Int) -> Gram {
    let mut gram = gram.clone();
    // The coordinates of px in the sublattice, modulo p, vanish exactly when x lies in it.
    let modulus = &sublattice.rows()[0][0];
    let residues = |x: &Vec<Int>| {
        let multiple = x.iter().map(|entry| entry.modulo(modulus) * p).collect();
        let coordinates = sublattice.coordinates(multiple).expect("the quotient has exponent p");
        coordinates.iter().map(|entry| entry.modulo(p)).collect::<Vec<_>>()
    };
    let mut residues: Matrix = gram.basis.iter().map(residues).collect();
    for k in 0..residues.len() {
        let (earlier, later) = residues.split_at_mut(k + 1);
        let Some(column) = earlier[k].iter().position(|entry| !entry.is_zero()) else { continue };
        let inverse = -earlier[k][column].inverse_modulo(p);
        for (j, row) in later.iter_mut().enumerate().filter(|(_, row)| !row[column].is_zero()) {
            let factor = (&row[column] * &inverse).modulo(p);
            gram.add(k + 1 + j, &factor, k);
            row.iter_mut().zip(&earlier[k]).for_each(|(x, y)| *x = (&factor * y + &*x).modulo(p));
        }
        gram.scale(k, p);
    }
    gram
}
