//! Graphviz DOT, with chains, subgraphs, edge keys and default attributes as Graphviz reads them.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use poly_text::limits;

use super::dot_tokens::{Token, Tokens};
use super::entities::unescaped;
use super::{Graph, check_depth};
use crate::edges::Edges;
use crate::{ReadError, Reading};

type Name<'a> = Cow<'a, str>;
type Attributes<'a> = Vec<(Name<'a>, Name<'a>)>;

struct Edge<'a> {
    line: usize,
    ends: [Name<'a>; 2],
    key: Option<Name<'a>>,
    attributes: Rc<Attributes<'a>>,
}

/// The graph or a subgraph. One with a name can be opened again, and goes on where it was.
#[derive(Default)]
struct Scope<'a> {
    parent: Option<usize>,
    /// The edge attributes that it sets itself.
    defaults: Attributes<'a>,
    members: Vec<Name<'a>>,
    seen: HashSet<Name<'a>>,
}

/// One side of an edge statement.
enum Side<'a> {
    Nodes(Vec<Name<'a>>),
    Subgraph(usize),
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    graph: Graph,
    edges: Vec<Edge<'a>>,
    /// The place of each edge that a later statement may amend, by its ends and its key.
    places: HashMap<([Name<'a>; 2], Option<Name<'a>>), usize>,
    scopes: Vec<Scope<'a>>,
    /// Each named subgraph, by its parent and its name.
    named: HashMap<(usize, Name<'a>), usize>,
    is_strict: bool,
    is_directed: bool,
    /// Edges stated so far, counting those that amend another.
    stated: usize,
}

/// Reads up to the opening brace, and says whether the graph is strict and whether it is directed.
fn header(tokens: &mut Tokens<'_>) -> Result<(bool, bool), ReadError> {
    let (strict, directed) = (tokens.keyword("strict")?, tokens.keyword("digraph")?);
    if !directed && !tokens.keyword("graph")? {
        return Err(tokens.expected("`graph` or `digraph`"));
    } else if tokens.next != Token::Mark('{') {
        tokens.name()?;
    }
    if tokens.next == Token::Mark('{') {
        Ok((strict, directed))
    } else {
        Err(tokens.expected("`{`"))
    }
}

pub(crate) fn is_dot(text: &str) -> bool {
    Tokens::new(text).and_then(|mut tokens| header(&mut tokens)).is_ok()
}

pub(crate) fn read(text: &str, options: &Reading) -> Result<Edges, ReadError> {
    let mut tokens = Tokens::new(text)?;
    let (is_strict, is_directed) = header(&mut tokens)?;
    let mut parser = Parser {
        tokens,
        graph: Graph::new("DOT", options),
        edges: Vec::new(),
        places: HashMap::default(),
        scopes: vec![Scope::default()],
        named: HashMap::default(),
        is_strict,
        is_directed,
        stated: 0,
    };
    parser.block(0, &Vec::new(), 0)?;
    parser.tokens.eat(';')?;
    if parser.tokens.next != Token::End {
        return Err(parser.tokens.expected("the end of the file after one graph"));
    }
    for Edge { line, ends: [a, b], attributes, .. } in &parser.edges {
        parser.graph.edge(*line, [a, b], attributes)?;
    }
    parser.graph.assume("weight", "1");
    parser.graph.finish(false)
}

/// `newer` on top of `older`, with each name once.
fn amended<'a>(older: &Attributes<'a>, newer: &Attributes<'a>) -> Attributes<'a> {
    let kept = older.iter().filter(|old| newer.iter().all(|new| new.0 != old.0));
    kept.chain(newer).cloned().collect()
}

impl<'a> Parser<'a> {
    /// `{ statements }`, within the defaults of the enclosing graph.
    fn block(
        &mut self,
        scope: usize,
        inherited: &Attributes<'a>,
        depth: usize,
    ) -> Result<(), ReadError> {
        check_depth(depth, self.tokens.line)?;
        if !self.tokens.eat('{')? {
            return Err(self.tokens.expected("`{`"));
        }
        let mut defaults = amended(inherited, &self.scopes[scope].defaults);
        while !self.tokens.eat('}')? {
            if self.tokens.keyword("edge")? {
                let mut set = self.attributes()?;
                set.retain(|(name, _)| name != "key");
                for (name, _) in &set {
                    self.graph.column(self.tokens.line, name)?;
                }
                defaults = amended(&defaults, &set);
                self.scopes[scope].defaults = amended(&self.scopes[scope].defaults, &set);
            } else if self.tokens.keyword("node")? || self.tokens.keyword("graph")? {
                self.attributes()?;
            } else if !self.tokens.eat(';')? {
                self.statement(scope, &defaults, depth)?;
            }
        }
        Ok(())
    }

    /// A node, a subgraph, a chain of edges or `name = value`.
    fn statement(
        &mut self,
        scope: usize,
        defaults: &Attributes<'a>,
        depth: usize,
    ) -> Result<(), ReadError> {
        let line = self.tokens.line;
        let mut sides = vec![self.side(scope, defaults, depth)?];
        while self.tokens.eat('-')? {
            sides.push(self.side(scope, defaults, depth)?);
        }
        let mut own = self.attributes()?;
        if let [Side::Nodes(nodes)] = &sides[..] {
            for (name, value) in own.iter().filter(|(_, value)| value != "\\N") {
                for node in nodes {
                    self.graph.nodes.describe(node, name, &unescaped(value));
                }
            }
            return Ok(());
        }
        let key = own.extract_if(.., |(name, _)| name == "key").last().map(|(_, key)| key);
        let attributes = Rc::new(amended(defaults, &own));
        for link in sides.windows(2) {
            let pairs = self.members(&link[0]).len().saturating_mul(self.members(&link[1]).len());
            self.stated = self.stated.saturating_add(pairs);
            if self.stated > limits::ROWS {
                let cause = "the graph expands to more than the limit of 20 million edges";
                return Err(ReadError::at(line, cause));
            }
            for place in 0..pairs {
                let (from, to) = (self.members(&link[0]), self.members(&link[1]));
                let ends = [from[place / to.len()].clone(), to[place % to.len()].clone()];
                let attributes = attributes.clone();
                self.state(Edge { line, ends, key: key.clone(), attributes }, &own);
            }
        }
        Ok(())
    }

    fn members<'s>(&'s self, side: &'s Side<'a>) -> &'s [Name<'a>] {
        match side {
            Side::Nodes(nodes) => nodes,
            Side::Subgraph(scope) => &self.scopes[*scope].members,
        }
    }

    /// Adds an edge, or amends with `own` the one that has its key, or its ends in a strict graph.
    fn state(&mut self, edge: Edge<'a>, own: &Attributes<'a>) {
        let mut place = self.edges.len();
        if self.is_strict || edge.key.is_some() {
            let mut ends = edge.ends.clone();
            if !self.is_directed {
                ends.sort_unstable();
            }
            let key = edge.key.clone().filter(|_| !self.is_strict);
            place = *self.places.entry((ends, key)).or_insert(place);
        }
        match self.edges.get_mut(place) {
            None => self.edges.push(edge),
            // A strict graph has no room for a second edge under another key.
            Some(old) if edge.key.is_some() && edge.key != old.key => {}
            Some(old) => old.attributes = Rc::new(amended(&old.attributes, own)),
        }
    }

    fn side(
        &mut self,
        scope: usize,
        defaults: &Attributes<'a>,
        depth: usize,
    ) -> Result<Side<'a>, ReadError> {
        let is_subgraph = self.tokens.keyword("subgraph")?;
        if is_subgraph || self.tokens.next == Token::Mark('{') {
            let mut inner = self.scopes.len();
            if self.tokens.next != Token::Mark('{') {
                inner = *self.named.entry((scope, self.tokens.name()?)).or_insert(inner);
            }
            if inner == self.scopes.len() {
                self.scopes.push(Scope { parent: Some(scope), ..Scope::default() });
            }
            self.block(inner, defaults, depth + 1)?;
            return Ok(Side::Subgraph(inner));
        }
        let mut names = Vec::new();
        loop {
            let name = self.tokens.name()?;
            if self.tokens.eat('=')? {
                return self.tokens.name().map(|_| Side::Nodes(names));
            }
            while self.tokens.eat(':')? {
                self.tokens.name()?;
            }
            self.mention(scope, &name)?;
            names.push(name);
            if !self.tokens.eat(',')? {
                return Ok(Side::Nodes(names));
            }
        }
    }

    /// Makes a node a member of a subgraph and of all those around it.
    fn mention(&mut self, mut scope: usize, name: &Name<'a>) -> Result<(), ReadError> {
        while let Some(parent) = self.scopes[scope].parent
            && self.scopes[scope].seen.insert(name.clone())
        {
            self.scopes[scope].members.push(name.clone());
            scope = parent;
        }
        if !self.graph.nodes.has(name) {
            self.graph.nodes.add(self.tokens.line, name, None)?;
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, ReadError> {
        let mut attributes = Vec::new();
        while self.tokens.eat('[')? {
            while !self.tokens.eat(']')? {
                let name = self.tokens.name()?;
                if attributes.len() == limits::ATTRIBUTES {
                    return Err(self.tokens.expected("`]` within the limit of 1000 attributes"));
                } else if !self.tokens.eat('=')? {
                    return Err(self.tokens.expected("`=`"));
                }
                attributes.push((name, self.tokens.name()?));
                while self.tokens.eat(',')? || self.tokens.eat(';')? {}
            }
        }
        Ok(attributes)
    }
}
