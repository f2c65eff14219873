//! All the shortest vectors of a lattice, by exhaustive search (Fincke and Pohst).
//!
//! The vector Σ xᵢbᵢ has length Σⱼ |bⱼ*|²·(xⱼ + Σ_{i>j} μᵢⱼxᵢ)². The search bounds each term from
//! below in fixed point, and leaves a branch only when that bound is past the least length found.
//! The length of each vector that it reaches is computed exactly.

use super::lattice::RULE;
use super::matrix::dot;
use super::{Matrix, Reduced, Z};
use crate::failure::Result;
use crate::limits::{Budget, within};

/// The scale of the μᵢⱼ. They are at most 1/2 in a reduced basis, and so fit an `i16`.
const UNIT: i64 = 1 << 15;
/// The scale of the |bⱼ*|², relative to |b₀|².
const WEIGHT: i64 = 1 << 30;
/// The scale of the lengths, relative to |b₀|².
const LENGTH: i64 = WEIGHT * UNIT * UNIT;
/// The most that Σ|xᵢ| may be. No sum of the μᵢⱼxᵢ then comes near the end of a word.
const FARTHEST: u64 = 1 << 40;

/// The shortest nonzero vectors in the span of the independent rows, one of each pair ±x.
pub fn shortest_vectors(basis: Matrix, form: &Matrix, budget: &Budget) -> Result<Vec<Vec<Z>>> {
    let Reduced { basis, minors, lambda } = Reduced::new(basis, form, budget)?;
    let rank = basis.height();
    let scaled = |top: &Z, scale: i64, bottom: &Z| &(top * &scale.into()) / bottom;
    let mut mu = vec![0; rank * rank];
    for (j, i) in (0..rank).flat_map(|i| (0..i).map(move |j| (j, i))) {
        let rounded = i16::try_from(saturated(&scaled(&lambda[i][j], UNIT, &minors[j + 1])));
        mu[j * rank + i] = rounded.map_err(|_| RULE.reject("a basis is not reduced"))?;
    }
    let weight = |j: usize| saturated(&(&scaled(&minors[j + 1], WEIGHT, &minors[j]) / &minors[1]));
    let first = dot(&form.apply(&basis[0]), &basis[0]);
    let mut search = Search {
        weights: (0..rank).map(weight).collect(),
        x: vec![0; rank],
        bound: LENGTH,
        least: first.clone(),
        found: Vec::new(),
        steps: 0,
        basis,
        form,
        mu,
        first,
        budget,
    };
    search.choose(rank - 1, 0, 0)?;
    Ok(search.found)
}

/// An integer as a word, or the largest word if it does not fit one.
fn saturated(n: &Z) -> i64 {
    if let Z::Small(word) = n { *word } else { i64::MAX }
}

struct Search<'a> {
    basis: Matrix,
    form: &'a Matrix,
    /// Entry j·rank + i is ⌊UNIT·μᵢⱼ⌋.
    mu: Vec<i16>,
    /// Entry j is at most WEIGHT·|bⱼ*|²/|b₀|².
    weights: Vec<i64>,
    x: Vec<i64>,
    /// The length of b₀.
    first: Z,
    /// The least length so far, and the vectors that have it.
    least: Z,
    found: Vec<Vec<Z>>,
    /// ⌊LENGTH·least/first⌋.
    bound: i64,
    steps: u64,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Tries every xⱼ. The later terms are at least `used`, and `error` is Σ_{i>j} |xᵢ|, which
    /// bounds the effect of rounding the μᵢⱼ. A lower bound stays one when it saturates.
    fn choose(&mut self, j: usize, used: i64, error: i64) -> Result<()> {
        let later = self.mu[j * self.x.len()..].iter().zip(&self.x).skip(j + 1);
        let shift: i64 = later.map(|(&mu, x)| i64::from(mu) * x).sum();
        let centre = (UNIT / 2 - shift).div_euclid(UNIT);
        // The last nonzero coordinate is positive.
        let directions = if error == 0 { 1 } else { 2 };
        for (mut x, step) in [(centre, 1), (centre - 1, -1)].into_iter().take(directions) {
            loop {
                self.count_step(error + x.abs())?;
                let distance = ((x * UNIT + shift).abs() - error).max(0);
                let term = self.weights[j].saturating_mul(distance).saturating_mul(distance);
                let (used, error) = (used.saturating_add(term), error + x.abs());
                if used > self.bound {
                    break;
                }
                self.x[j] = x;
                if j > 0 {
                    self.choose(j - 1, used, error)?;
                } else if error > 0 {
                    self.record();
                }
                x += step;
            }
        }
        Ok(())
    }

    fn record(&mut self) {
        let vector = self.basis.apply(&self.x.iter().map(|&x| x.into()).collect::<Vec<_>>());
        let length = dot(&self.form.apply(&vector), &vector);
        if length < self.least {
            self.bound = saturated(&(&(&length * &LENGTH.into()) / &self.first));
            self.least = length.clone();
            self.found.clear();
        }
        if length == self.least {
            self.found.push(vector);
        }
    }

    #[inline]
    fn count_step(&mut self, size: i64) -> Result<()> {
        const BATCH: u64 = 1 << 10;
        self.steps += 1;
        if self.steps.is_multiple_of(BATCH) || size.unsigned_abs() > FARTHEST {
            within(size, FARTHEST, "max-search", "a coordinate in a search for shortest vectors")?;
            let what = "the number of steps in a search for shortest vectors";
            within(self.steps, self.budget.limits.search, "max-search", what)?;
            // True certificates of high degree are short and search long, so these steps are cheap.
            self.budget.spend(BATCH / 8)?;
        }
        Ok(())
    }
}
