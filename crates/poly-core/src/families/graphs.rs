//! The graph of each family.

use fastrand::Rng;
use foldhash::{HashMap, HashSet, HashSetExt};

use super::{Family, FamilyError, Pair, below, limit, require};

/// The number of people, and the pairs.
pub(super) fn generate(family: Family, rng: &mut Rng) -> Result<(usize, Vec<Pair>), FamilyError> {
    Ok(match family {
        Family::Random { people, relationships } => (people, random(people, relationships, rng)?),
        Family::Regular { people, degree } => (people, regular(people, degree, rng)?),
        Family::Complete { people } => {
            limit(people, people.saturating_mul(people.saturating_sub(1)) / 2)?;
            (people, (0..people).flat_map(|a| (a + 1..people).map(move |b| [a, b])).collect())
        }
        Family::Bipartite { left, right, relationships } => {
            limit(left.saturating_add(right), relationships)?;
            let width = right as u64;
            let codes = sample(left as u64 * width, relationships, rng)?;
            let decode = |code: u64| [(code / width) as usize, left + (code % width) as usize];
            (left + right, codes.into_iter().map(decode).collect())
        }
        Family::Grid { rows, columns } => {
            let people = rows.saturating_mul(columns);
            limit(people, people.saturating_mul(2).saturating_sub(rows.saturating_add(columns)))?;
            let across = (1..people).filter(|b| b % columns != 0).map(|b| [b - 1, b]);
            (people, across.chain((columns..people).map(|b| [b - columns, b])).collect())
        }
        Family::Geometric { people, degree } => (people, geometric(people, degree, rng)?),
        Family::Hubs { people, links } => (people, hubs(people, links, rng)?),
        Family::Star { leaves } => {
            limit(leaves.saturating_add(1), leaves)?;
            (leaves + 1, (1..=leaves).map(|leaf| [0, leaf]).collect())
        }
        Family::Cycle { people } => {
            limit(people, people)?;
            require(people >= 3, || format!("a cycle needs at least 3 people, not {people}"))?;
            (people, (0..people).map(|a| [a, (a + 1) % people]).collect())
        }
    })
}

/// Floyd's method: `count` distinct numbers below `total`, as fast when dense as when sparse.
fn sample(total: u64, count: usize, rng: &mut Rng) -> Result<Vec<u64>, FamilyError> {
    require(count as u64 <= total, || {
        format!("{count} relationships are too many: these people can form only {total} pairs")
    })?;
    let mut chosen: HashSet<u64> = HashSet::with_capacity(count);
    for top in total - count as u64..total {
        if !chosen.insert(rng.u64(..=top)) {
            chosen.insert(top);
        }
    }
    let mut codes: Vec<u64> = chosen.into_iter().collect();
    codes.sort_unstable();
    Ok(codes)
}

fn random(people: usize, relationships: usize, rng: &mut Rng) -> Result<Vec<Pair>, FamilyError> {
    limit(people, relationships)?;
    let pairs_among = |count: u64| count * count.saturating_sub(1) / 2;
    let decode = |code: u64| {
        let later = (8 * code + 1).isqrt().div_ceil(2);
        [(code - pairs_among(later)) as usize, later as usize]
    };
    Ok(sample(pairs_among(people as u64), relationships, rng)?.into_iter().map(decode).collect())
}

fn require_partners(people: usize, partners: usize) -> Result<(), FamilyError> {
    require(partners < people, || {
        format!("nobody can have {partners} partners among {people} people")
    })
}

/// A circulant graph, mixed by swaps that keep every degree.
fn regular(people: usize, degree: usize, rng: &mut Rng) -> Result<Vec<Pair>, FamilyError> {
    const SWAPS_PER_PAIR: usize = 5;
    limit(people, people.saturating_mul(degree) / 2)?;
    require_partners(people, degree)?;
    require((people * degree).is_multiple_of(2), || {
        format!("{people} people cannot all have {degree} partners: one number must be even")
    })?;
    let sorted = |a: usize, b: usize| [a.min(b), a.max(b)];
    let mut pairs: Vec<Pair> = (1..=degree / 2)
        .flat_map(|step| (0..people).map(move |a| sorted(a, (a + step) % people)))
        .chain((0..degree % 2 * people / 2).map(|a| [a, a + people / 2]))
        .collect();
    let mut present: HashSet<Pair> = pairs.iter().copied().collect();
    for _ in 0..SWAPS_PER_PAIR * pairs.len() {
        let places = [below(pairs.len(), rng), below(pairs.len(), rng)];
        let [[a, b], [c, d]] = places.map(|place| pairs[place]);
        let (c, d) = if rng.bool() { (c, d) } else { (d, c) };
        let swapped = [sorted(a, c), sorted(b, d)];
        if swapped.iter().all(|pair| pair[0] != pair[1] && !present.contains(pair)) {
            for (place, pair) in places.into_iter().zip(swapped) {
                present.remove(&std::mem::replace(&mut pairs[place], pair));
                present.insert(pair);
            }
        }
    }
    pairs.sort_unstable();
    Ok(pairs)
}

/// Cells as wide as the radius confine each search to nine cells.
fn geometric(people: usize, degree: usize, rng: &mut Rng) -> Result<Vec<Pair>, FamilyError> {
    const SIDE: i64 = 1 << 30;
    limit(people, people.saturating_mul(degree) / 2)?;
    require_partners(people, degree)?;
    let share = degree as f64 / (people - 1).max(1) as f64;
    let radius = ((share / std::f64::consts::PI).sqrt() * SIDE as f64) as i64;
    let mut cells: HashMap<[i64; 2], Vec<(usize, [i64; 2])>> = HashMap::default();
    let mut pairs: Vec<Pair> = Vec::new();
    for person in 0..people {
        let [x, y] = [rng.i64(0..SIDE), rng.i64(0..SIDE)];
        let cell = [x, y].map(|along| along / radius.max(1));
        let around = (0..9).map(|step| [cell[0] + step / 3 - 1, cell[1] + step % 3 - 1]);
        for &(other, [u, v]) in around.filter_map(|near| cells.get(&near)).flatten() {
            if (x - u).pow(2) + (y - v).pow(2) < radius.pow(2) {
                pairs.push([other, person]);
            }
        }
        cells.entry(cell).or_default().push((person, [x, y]));
    }
    limit(people, pairs.len())?;
    Ok(pairs)
}

/// Starts from a star. A random end of a random pair is a person chosen by degree.
fn hubs(people: usize, links: usize, rng: &mut Rng) -> Result<Vec<Pair>, FamilyError> {
    limit(people, people.saturating_sub(links).saturating_mul(links))?;
    require_partners(people, links)?;
    let mut pairs: Vec<Pair> = (0..links).map(|first| [first, links]).collect();
    let mut last_picked_by: Vec<usize> = vec![0; people];
    for newcomer in links + 1..people {
        let earlier = pairs.len();
        while pairs.len() < earlier + links {
            let partner = pairs[below(earlier, rng)][below(2, rng)];
            if std::mem::replace(&mut last_picked_by[partner], newcomer) != newcomer {
                pairs.push([partner, newcomer]);
            }
        }
    }
    Ok(pairs)
}
