//! Places the vertices of a graph in the plane.
//!
//! Stress majorization (Gansner, Koren and North) makes distances in the plane follow distances in
//! the graph. Only exactly rounded operations are used, so every machine draws the same picture.

use std::collections::VecDeque;

/// The least distance between two vertices, which have radius at most 18.
const CLEARANCE: f64 = 50.0;

pub(super) type Point = [f64; 2];

/// A point for each vertex, given the neighbours of each in both directions.
pub(super) fn layout(adjacent: &[Vec<usize>]) -> Vec<Point> {
    let count = adjacent.len();
    let edge = 110.0_f64.max(16.0 * (count as f64).sqrt());
    let distances: Vec<Vec<u32>> = (0..count).map(|start| distances(adjacent, start)).collect();
    // Two multiplicative sequences scatter the first guess.
    let scatter = |v: usize, step: f64| (v as f64 * step).fract() * edge * 4.0;
    let mut points: Vec<Point> =
        (0..count).map(|v| [scatter(v, 0.754_877_666), scatter(v, 0.569_840_291)]).collect();
    for _ in 0..if count > 500 { 60 } else { 300 } {
        for v in (0..count).filter(|_| count > 1) {
            let (mut sum, mut total) = ([0.0; 2], 0.0);
            for u in (0..count).filter(|&u| u != v) {
                let wanted = f64::from(distances[v][u]) * edge;
                let (direction, weight) = (unit(points[u], points[v]).0, 1.0 / (wanted * wanted));
                sum = [0, 1].map(|c| sum[c] + weight * (points[u][c] + wanted * direction[c]));
                total += weight;
            }
            points[v] = sum.map(|c| c / total);
        }
    }
    separate(&mut points);
    points
}

/// The direction and the distance from one point to another.
pub(super) fn unit(from: Point, to: Point) -> (Point, f64) {
    let [x, y] = [to[0] - from[0], to[1] - from[1]];
    let length = (x * x + y * y).sqrt();
    if length < 1e-9 { ([1.0, 0.0], 0.0) } else { ([x / length, y / length], length) }
}

/// Other components count as a little further than the furthest vertex of this one.
fn distances(adjacent: &[Vec<usize>], start: usize) -> Vec<u32> {
    let mut distance = vec![None; adjacent.len()];
    distance[start] = Some(0);
    let (mut queue, mut furthest) = (VecDeque::from([(start, 0)]), 0);
    while let Some((v, steps)) = queue.pop_front() {
        furthest = steps;
        for &u in &adjacent[v] {
            if distance[u].is_none() {
                distance[u] = Some(steps + 1);
                queue.push_back((u, steps + 1));
            }
        }
    }
    distance.into_iter().map(|steps| steps.unwrap_or(furthest + 2)).collect()
}

fn separate(points: &mut [Point]) {
    for _ in 0..40 {
        for v in 0..points.len() {
            for u in 0..v {
                let (direction, length) = unit(points[u], points[v]);
                let push = (CLEARANCE - length).max(0.0) / 2.0;
                points[v] = [0, 1].map(|c| points[v][c] + push * direction[c]);
                points[u] = [0, 1].map(|c| points[u][c] - push * direction[c]);
            }
        }
    }
}
