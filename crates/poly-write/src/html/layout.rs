//! Places the nodes of a small graph, the same way every time.

pub(super) type Point = [f64; 2];

/// Positions within `size`, by stress majorisation: drawn distances approach path lengths.
/// Takes O(n³ + n² r) time for r rounds, and O(n²) space.
pub(super) fn place(nodes: usize, edges: &[[usize; 2]], size: Point) -> Vec<Point> {
    let distances = distances(nodes, edges);
    let tries = (0..6).map(|attempt| relaxed(&distances, attempt));
    let mut points = tries.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Vec::new(), |best| best.1);
    lay_flat(&mut points);
    for _ in 0..40 {
        fit(&mut points, size);
        spread(&mut points);
    }
    fit(&mut points, size);
    points
}

/// Path lengths. Separate components lie a little further apart than the longest path.
fn distances(nodes: usize, edges: &[[usize; 2]]) -> Vec<Vec<f64>> {
    let mut table = vec![vec![f64::INFINITY; nodes]; nodes];
    for &[a, b] in edges {
        (table[a][b], table[b][a]) = (1.0, 1.0);
    }
    for via in 0..nodes {
        for (a, b) in (0..nodes).flat_map(|a| (0..nodes).map(move |b| (a, b))) {
            table[a][b] = table[a][b].min(table[a][via] + table[via][b]);
        }
    }
    let longest =
        table.iter().flatten().copied().filter(|length| length.is_finite()).fold(1.0, f64::max);
    for length in table.iter_mut().flatten() {
        *length = length.min(longest + 0.5);
    }
    table
}

/// The stress and the positions reached from one of several spirals.
fn relaxed(distances: &[Vec<f64>], attempt: usize) -> (f64, Vec<Point>) {
    let nodes = distances.len();
    let on_spiral = |node: usize| {
        let (radius, angle) =
            ((node as f64 + 1.0).sqrt(), node as f64 * (2.4 + 0.9 * attempt as f64));
        [radius * angle.cos(), radius * angle.sin()]
    };
    let mut points: Vec<Point> = (0..nodes).map(on_spiral).collect();
    let mut stress: f64 = 0.0;
    for _ in 0..150 {
        stress = 0.0;
        for a in 0..nodes {
            let (mut sum, mut total): (Point, f64) = ([0.0; 2], 0.0);
            for b in (0..nodes).filter(|&b| b != a) {
                let (wanted, away) =
                    (distances[a][b], [0, 1].map(|axis| points[a][axis] - points[b][axis]));
                let (length, weight) =
                    ((away[0].powi(2) + away[1].powi(2)).sqrt().max(1e-6), wanted.powi(-2));
                sum = [0, 1].map(|axis| {
                    sum[axis] + weight * (points[b][axis] + wanted * away[axis] / length)
                });
                total += weight;
                stress += weight * (length - wanted).powi(2);
            }
            points[a] = sum.map(|part| part / total.max(1e-9));
        }
    }
    (stress, points)
}

/// Turns the longest axis horizontal.
fn lay_flat(points: &mut [Point]) {
    let mean = [0, 1]
        .map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    let moment = |a: usize, b: usize| {
        points.iter().map(|point| (point[a] - mean[a]) * (point[b] - mean[b])).sum::<f64>()
    };
    let (sin, cos) = (0.5 * (2.0 * moment(0, 1)).atan2(moment(0, 0) - moment(1, 1))).sin_cos();
    for [x, y] in points {
        (*x, *y) = (*x * cos + *y * sin, *y * cos - *x * sin);
    }
}

fn fit(points: &mut [Point], size: Point) {
    for axis in 0..2 {
        let values = || points.iter().map(|point| point[axis]);
        let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        // A path stays a line: its tiny wobble is not blown up to the full height.
        let span = (high - low).max(1.0);
        for point in &mut *points {
            point[axis] = (0.5 + (point[axis] - (low + high) / 2.0) / span) * size[axis];
        }
    }
}

/// Pushes apart nodes whose labels would touch.
fn spread(points: &mut [Point]) {
    const ROOM: Point = [84.0, 44.0];
    for a in 0..points.len() {
        for b in 0..a {
            let away = [0, 1].map(|axis| (points[a][axis] - points[b][axis]) / ROOM[axis]);
            let length = away[0].hypot(away[1]).max(1e-3);
            for axis in 0..2 {
                let push = (1.0 - length).max(0.0) * away[axis] / length * ROOM[axis] / 2.0;
                points[a][axis] += push;
                points[b][axis] -= push;
            }
        }
    }
}
