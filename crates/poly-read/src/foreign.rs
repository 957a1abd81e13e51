//! Layouts that are not read, named so that none passes for an edge list.

use foldhash::HashSet;
use poly_text::{Message, Setting, message};

use super::number::is_number;
use super::text::{is_comment, lines};
use crate::ReadError;

const EXPORT: &str = "export it as GraphML, or as CSV with a row for each pair";
const TABLE: &str = "save its table as CSV";

fn refusal(kind: &str, remedy: impl Into<Message>) -> ReadError {
    ReadError::new(message!("this is {kind}, not an instance in a known format; ", remedy.into()))
}

/// Refuses the binary formats in which tables and graphs are often kept.
pub(crate) fn check_bytes(bytes: &[u8]) -> Result<(), ReadError> {
    let kinds: [(usize, &[u8], &str, &str); 10] = [
        (0, b"%PDF-", "a PDF", TABLE),
        (0, b"PAR1\x15", "a Parquet file", TABLE),
        (0, b"ARROW1\0", "an Arrow file", TABLE),
        (0, b"SQLite format 3\0", "an SQLite database", TABLE),
        (0, b"\x89HDF", "an HDF5 file", TABLE),
        (0, b"\x93NUMPY", "a NumPy array", TABLE),
        (0, b"MATLAB 5.0", "a MATLAB file", TABLE),
        (0, b"\x80\x04\x95", "a Python pickle", EXPORT),
        (0, b"\x80\x05\x95", "a Python pickle", EXPORT),
        (257, b"ustar", "a tar archive", "unpack it first"),
    ];
    for (offset, magic, kind, remedy) in kinds {
        let is_binary = offset == 0 || bytes.iter().take(offset).any(|&byte| byte == 0);
        if is_binary && bytes.get(offset..).is_some_and(|rest| rest.starts_with(magic)) {
            return Err(refusal(kind, remedy));
        }
    }
    Ok(())
}

pub(crate) fn check_text(text: &str, is_contacts: bool) -> Result<(), ReadError> {
    let top: Vec<_> = lines(text).take(200).map(|(_, line)| line).collect();
    let body: Vec<_> = top.iter().copied().filter(|line| !is_comment(line)).collect();
    let Some(first) = body.first() else { return Ok(()) };
    let first = first[..first.floor_char_boundary(200)].to_lowercase();
    if first.starts_with("begin:vcalendar") {
        return Err(refusal(
            "a calendar",
            message!("give a calendar of days off to ", Setting::Holidays),
        ));
    } else if first.starts_with("begin:vcard") {
        let remedy = message!("list its names in a CSV file, and give ", Setting::Owner);
        return Err(refusal("a vCard address book", remedy));
    }
    let starts = [
        ("<!doctype", "a web page", TABLE),
        ("<html", "a web page", TABLE),
        ("<table", "a web page", TABLE),
        ("{\\rtf", "an RTF document", TABLE),
        ("\\begin{", "a LaTeX table", TABLE),
        ("leda.graph", "a LEDA graph", EXPORT),
        ("nodedef>", "a GDF graph", EXPORT),
        ("(tlp", "a Tulip graph", EXPORT),
        ("*node data", "a Netdraw VNA graph", EXPORT),
        ("*tie data", "a Netdraw VNA graph", EXPORT),
        ("*nodes", "a Network Workbench graph", EXPORT),
        (">>graph6<<", "a graph6 graph", EXPORT),
        (">>sparse6<<", "a sparse6 graph", EXPORT),
        ("@startuml", "a PlantUML diagram", EXPORT),
    ];
    if let Some(&(_, kind, remedy)) = starts.iter().find(|one| first.starts_with(one.0)) {
        return Err(refusal(kind, remedy));
    }
    let words: Vec<_> = first.split([' ', '\t', ',', '=', ';']).filter(|w| !w.is_empty()).collect();
    let kind = match words[..] {
        ["dl"] => "a UCINET DL file",
        ["dl", "n" | "nr" | "nm" | "format", ..] if first.contains('=') || words.len() > 3 => {
            "a UCINET DL file"
        }
        ["graph" | "flowchart", "td" | "tb" | "bt" | "lr" | "rl"] => "a Mermaid diagram",
        _ if body.iter().any(|line| line.starts_with("EDGE_WEIGHT_TYPE")) => "a TSPLIB file",
        _ if is_contacts
            && !body.iter().any(|line| line.starts_with("- ") && line.contains(": ")) =>
        {
            return Ok(());
        }
        _ if is_yaml(&body) => {
            return Err(refusal(
                "YAML, or an adjacency list with colons",
                message!(
                    "write a row such as `Ana,Ben,weekly` for each pair, or give ",
                    Setting::Owner.with("NAME"),
                    " for lines such as `Ben: weekly`"
                ),
            ));
        }
        _ if is_multiline_list(&body) => "a multiline adjacency list",
        _ if is_toml(&body) => "TOML or an INI file",
        _ if is_tgf(&top) => "a graph in the Trivial Graph Format",
        _ if is_hmetis(text) => {
            let remedy = message!(
                "delete its first line, and give each line as one cell to ",
                Setting::Members
            );
            return Err(refusal("an hMETIS hypergraph", remedy));
        }
        _ if is_lgl(&top) => "an LGL graph",
        _ => return Ok(()),
    };
    Err(refusal(kind, EXPORT))
}

/// Most lines are `key: value`, `key:` or items of a list below such a key.
fn is_yaml(lines: &[&str]) -> bool {
    let has_key = |line: &str| {
        let key = line.split_once(": ").map(|parts| parts.0).or_else(|| line.strip_suffix(':'));
        key.is_some_and(|key| !key.contains([',', ';', '\t', '|', '{']))
    };
    let fits = |line: &&&str| has_key(line) || line.starts_with("- ") || **line == "---";
    lines.iter().any(|line| has_key(line) || line.starts_with("- [") || line.starts_with("- - "))
        && lines.iter().filter(fits).count() * 10 >= lines.len() * 8
}

/// NetworkX's: a node and its number of partners, then each partner with its attributes.
fn is_multiline_list(lines: &[&str]) -> bool {
    let is_node =
        |line: &str| line.rsplit_once(' ').is_some_and(|(_, count)| count.parse::<u32>().is_ok());
    let is_partner = |line: &str| line.ends_with('}') && line.contains(" {");
    is_node(lines[0])
        && lines.iter().any(|line| is_partner(line))
        && lines.iter().all(|line| is_node(line) || is_partner(line))
}

fn is_toml(lines: &[&str]) -> bool {
    let sets = |line: &str| line.split_once(" = ").is_some_and(|(key, _)| !key.contains(','));
    let heads = |line: &str| line.starts_with('[') && line.ends_with(']');
    lines.iter().any(|line| sets(line)) && lines.iter().all(|line| sets(line) || heads(line))
}

/// Nodes, each an id and perhaps a label, then a lone `#`, then edges between those ids.
fn is_tgf(lines: &[&str]) -> bool {
    let Some(middle) = lines.iter().position(|&line| line == "#") else { return false };
    let (nodes, edges) = (&lines[..middle], &lines[middle + 1..]);
    let ids: HashSet<_> = nodes.iter().filter_map(|line| line.split_whitespace().next()).collect();
    ids.len() == nodes.len()
        && !edges.is_empty()
        && !nodes.iter().any(|line| is_comment(line))
        && edges
            .iter()
            .all(|line| line.split_whitespace().take(2).filter(|id| ids.contains(id)).count() == 2)
}

/// The numbers of edges and of nodes, perhaps a code for weights, and then a line for each edge. A
/// file whose lines are all alike in length is taken for a list of pairs.
fn is_hmetis(text: &str) -> bool {
    let numbers = |line: &str| {
        line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>()
    };
    let mut rows = lines(text).filter(|(_, line)| !is_comment(line)).map(|(_, line)| numbers(line));
    let Some(head) = rows.next().flatten() else { return false };
    let expected = match head[..] {
        [edges, _] | [edges, _, 0 | 1] => edges,
        [edges, nodes, 10 | 11] => edges.saturating_add(nodes),
        _ => return false,
    };
    let lengths: Option<Vec<usize>> =
        rows.take(expected.saturating_add(1)).map(|row| Some(row?.len())).collect();
    lengths
        .is_some_and(|all| all.len() == expected && all.iter().any(|&length| length != head.len()))
}

/// `# name`, and below it each partner with a weight or without.
fn is_lgl(lines: &[&str]) -> bool {
    let (mut heads, mut partners, mut is_named) = (Vec::new(), HashSet::default(), false);
    for line in lines {
        match line.split_whitespace().take(3).collect::<Vec<_>>()[..] {
            ["#", name] => heads.push(name),
            [name] if !heads.is_empty() && !name.contains([',', ';', '|', '#']) => {
                partners.insert(name);
            }
            [name, weight] if !heads.is_empty() && is_number(weight) => {
                is_named |= !is_number(name);
                partners.insert(name);
            }
            _ => return false,
        }
    }
    let is_node = |head: &&str| partners.contains(head) || is_number(head);
    !partners.is_empty() && (heads.iter().any(is_node) || is_named && heads.len() > 1)
}
