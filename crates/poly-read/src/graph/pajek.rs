//! Pajek networks: numbered vertices, then edges as pairs, as lists or as a matrix.

use poly_text::words::{count, quoted};

use super::Graph;
use crate::edges::{Edges, Entries};
use crate::number::is_number;
use crate::text::{lines, words};
use crate::{ReadError, Reading};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Vertices,
    Pairs,
    Lists,
    /// With the number of entries read so far.
    Matrix(u128),
    /// The partitions and vectors of a project file.
    Other,
}

struct Network {
    graph: Graph,
    size: u64,
    /// In a network of two modes, how many vertices the first has.
    first_mode: Option<u64>,
}

fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.starts_with(['%', '#']))
}

pub(crate) fn is_pajek(text: &str) -> bool {
    let first = rows(text).next().and_then(|(_, line)| words(line).next());
    first.is_some_and(|word| {
        ["*vertices", "*network"].iter().any(|one| word.eq_ignore_ascii_case(one))
    })
}

pub(crate) fn read(text: &str, options: &Reading) -> Result<Edges, ReadError> {
    let mut network =
        Network { graph: Graph::new("Pajek network", options), size: 0, first_mode: None };
    let (mut section, mut opened) = (Section::Other, 0);
    let (mut has_vertices, mut has_pairs, mut matrices) = (false, false, 0);
    for (line, row) in rows(text) {
        let words: Vec<_> = words(row).collect();
        let Some(keyword) = words.first().and_then(|first| first.strip_prefix('*')) else {
            network.row(line, &words, &mut section)?;
            continue;
        };
        network.check_complete(section, opened)?;
        opened = line;
        section = match keyword.to_lowercase().as_str() {
            "network" if has_vertices => {
                return Err(ReadError::at(line, "a second Pajek network starts here; keep one"));
            }
            "vertices" if has_vertices => Section::Other,
            "vertices" => {
                network.sizes(line, &words[1..])?;
                has_vertices = true;
                Section::Vertices
            }
            "edges" | "arcs" => Section::Pairs,
            "edgeslist" | "arcslist" => Section::Lists,
            "matrix" => Section::Matrix(0),
            "network" | "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                Section::Other
            }
            _ => {
                return Err(ReadError::at(
                    line,
                    format!("Pajek's {} is not read", quoted(words[0])),
                ));
            }
        };
        has_pairs |= matches!(section, Section::Pairs | Section::Lists);
        matrices += usize::from(section == Section::Matrix(0));
    }
    network.check_complete(section, opened)?;
    if matrices + usize::from(has_pairs) != 1 {
        return Err(ReadError::new("a Pajek network needs *Edges, *Arcs or else one *Matrix"));
    }
    network.graph.assume("weight", "1");
    let entries = if has_pairs { Entries::Pairs } else { Entries::Sparse };
    Ok(Edges { entries, ..network.graph.finish(false)? })
}

impl Network {
    fn sizes(&mut self, line: usize, words: &[&str]) -> Result<(), ReadError> {
        let number = |place: usize| words.get(place).and_then(|word| word.parse::<u64>().ok());
        self.size = number(0).ok_or_else(|| ReadError::at(line, "expected `*Vertices COUNT`"))?;
        self.first_mode = number(1).filter(|first| (1..self.size).contains(first));
        Ok(())
    }

    /// The id of a vertex. One that has no line of its own is declared here.
    fn vertex(&mut self, line: usize, word: &str) -> Result<String, ReadError> {
        let id = super::numbered::node(line, word, self.size)?.to_string();
        if !self.graph.nodes.has(&id) {
            self.graph.nodes.add(line, &id, None)?;
        }
        Ok(id)
    }

    /// The height and the width of a matrix.
    fn shape(&self) -> (u128, u128) {
        let (height, width) =
            self.first_mode.map_or((self.size, self.size), |first| (first, self.size - first));
        (height.into(), width.into())
    }

    fn check_complete(&self, section: Section, line: usize) -> Result<(), ReadError> {
        let (height, width) = self.shape();
        match section {
            Section::Matrix(read) if read != height * width => {
                let expected = count(height * width, "value");
                Err(ReadError::at(
                    line,
                    format!("the size calls for {expected}, but the matrix has {read}"),
                ))
            }
            _ => Ok(()),
        }
    }

    fn row(&mut self, line: usize, words: &[&str], section: &mut Section) -> Result<(), ReadError> {
        // A line may start with the number of its relation, as in `2: 1 3`.
        let is_related = words.first().is_some_and(|first| first.ends_with(':'));
        match (section, &words[usize::from(is_related)..]) {
            (Section::Other, _) | (_, []) => {}
            (Section::Vertices, [id, rest @ ..]) => {
                let id = super::numbered::node(line, id, self.size)?.to_string();
                let label = rest.first().copied();
                self.graph.nodes.describe(&id, "label", label.unwrap_or(""));
                self.graph.nodes.add(line, &id, label.map(str::to_owned))?;
            }
            (Section::Pairs, [a, b, rest @ ..]) => {
                let (a, b) = (self.vertex(line, a)?, self.vertex(line, b)?);
                let is_weight =
                    |word: &&&str| is_number(word) || rest.len() % 2 == 1 && !word.starts_with('[');
                let weight = rest.first().filter(is_weight);
                // Pajek's own keys, of up to three letters, only say how to draw the edge.
                let named = rest[usize::from(weight.is_some())..].chunks_exact(2);
                let named = named.filter(|pair| pair[0].len() > 3).map(|pair| (pair[0], pair[1]));
                let attributes: Vec<_> =
                    weight.map(|&value| ("weight", value)).into_iter().chain(named).collect();
                self.graph.edge(line, [&a, &b], &attributes)?;
            }
            (Section::Pairs, _) => return Err(ReadError::at(line, "expected `FROM TO [WEIGHT]`")),
            (Section::Lists, [a, partners @ ..]) => {
                let a = self.vertex(line, a)?;
                for b in partners {
                    let b = self.vertex(line, b)?;
                    self.graph.edge::<&str, &str>(line, [&a, &b], &[])?;
                }
            }
            (Section::Matrix(read), values) => {
                let (height, width) = self.shape();
                for &value in values {
                    if *read < height * width && value != "0" {
                        let first = u128::from(self.first_mode.unwrap_or(0));
                        let a = self.vertex(line, &(*read / width + 1).to_string())?;
                        let b = self.vertex(line, &(*read % width + 1 + first).to_string())?;
                        self.graph.edge(line, [&a, &b], &[("weight", value)])?;
                    }
                    *read += 1;
                }
            }
        }
        Ok(())
    }
}
