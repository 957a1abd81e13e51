//! Graphviz DOT, with chains, groups, subgraphs and default attributes.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::dot_tokens::{Token, Tokens};
use super::{Graph, check_depth};
use crate::read::edges::Edges;
use crate::{ReadError, limits};

type Name<'a> = Cow<'a, str>;
type Attributes<'a> = Vec<(Name<'a>, Name<'a>)>;

struct Parser<'a> {
    tokens: Tokens<'a>,
    graph: Graph,
    edges: Vec<(usize, [Name<'a>; 2], Rc<Attributes<'a>>)>,
    /// In a strict graph, the place of each edge, which later statements only amend.
    strict: Option<HashMap<[Name<'a>; 2], usize>>,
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

pub(crate) fn read(text: &str) -> Result<Edges, ReadError> {
    let mut tokens = Tokens::new(text)?;
    let (strict, is_directed) = header(&mut tokens)?;
    let strict = strict.then(HashMap::default);
    let mut parser = Parser {
        tokens,
        graph: Graph::new("DOT"),
        edges: Vec::new(),
        strict,
        is_directed,
        stated: 0,
    };
    parser.block(Vec::new(), 0)?;
    parser.tokens.eat(';')?;
    if parser.tokens.next != Token::End {
        return Err(parser.tokens.expected("the end of the file after one graph"));
    }
    for (line, [a, b], attributes) in &parser.edges {
        parser.graph.edge(*line, [a, b], attributes)?;
    }
    parser.graph.assume("weight", "1");
    parser.graph.finish(false)
}

/// `newer` on top of `older`, with each name once.
fn amended<'a>(older: &Attributes<'a>, newer: &Attributes<'a>) -> Attributes<'a> {
    older
        .iter()
        .filter(|old| newer.iter().all(|new| new.0 != old.0))
        .chain(newer)
        .cloned()
        .collect()
}

impl<'a> Parser<'a> {
    /// `{ statements }`. Returns the nodes that it mentions.
    fn block(
        &mut self,
        mut defaults: Attributes<'a>,
        depth: usize,
    ) -> Result<Vec<Name<'a>>, ReadError> {
        check_depth(depth, self.tokens.line)?;
        if !self.tokens.eat('{')? {
            return Err(self.tokens.expected("`{`"));
        }
        let mut members: Vec<Name<'a>> = Vec::new();
        while !self.tokens.eat('}')? {
            if self.tokens.keyword("edge")? {
                defaults = amended(&defaults, &self.attributes()?);
                for (name, _) in &defaults {
                    self.graph.column(self.tokens.line, name)?;
                }
            } else if self.tokens.keyword("node")? || self.tokens.keyword("graph")? {
                self.attributes()?;
            } else if !self.tokens.eat(';')? {
                let groups = self.statement(&defaults, depth)?;
                members.extend(groups.into_iter().flatten().filter(|_| depth > 0));
            }
        }
        let mut seen: HashSet<Name<'a>> = HashSet::default();
        members.retain(|name| seen.insert(name.clone()));
        Ok(members)
    }

    /// A node, a subgraph, a chain of edges or `name = value`. Returns the groups of the chain.
    fn statement(
        &mut self,
        defaults: &Attributes<'a>,
        depth: usize,
    ) -> Result<Vec<Vec<Name<'a>>>, ReadError> {
        let line = self.tokens.line;
        let mut groups = vec![self.group(defaults, depth)?];
        while self.tokens.eat('-')? {
            groups.push(self.group(defaults, depth)?);
        }
        let own = self.attributes()?;
        let all = Rc::new(amended(defaults, &own));
        for link in groups.windows(2) {
            self.stated = self.stated.saturating_add(link[0].len().saturating_mul(link[1].len()));
            if self.stated > limits::ROWS {
                return Err(ReadError::at(
                    line,
                    "the graph expands to more than the limit of 20 million edges",
                ));
            }
            for ends in
                link[0].iter().flat_map(|a| link[1].iter().map(move |b| [a.clone(), b.clone()]))
            {
                let mut key = ends.clone();
                if !self.is_directed {
                    key.sort_unstable();
                }
                let new = self.edges.len();
                match self.strict.as_mut().map_or(new, |places| *places.entry(key).or_insert(new)) {
                    place if place == new => self.edges.push((line, ends, all.clone())),
                    place => self.edges[place].2 = Rc::new(amended(&self.edges[place].2, &own)),
                }
            }
        }
        Ok(groups)
    }

    fn group(
        &mut self,
        defaults: &Attributes<'a>,
        depth: usize,
    ) -> Result<Vec<Name<'a>>, ReadError> {
        let is_subgraph = self.tokens.keyword("subgraph")?;
        if is_subgraph && self.tokens.next != Token::Mark('{') {
            self.tokens.name()?;
        }
        if is_subgraph || self.tokens.next == Token::Mark('{') {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut names: Vec<Name<'a>> = Vec::new();
        loop {
            let name = self.tokens.name()?;
            if self.tokens.eat('=')? {
                return self.tokens.name().map(|_| names);
            }
            while self.tokens.eat(':')? {
                self.tokens.name()?;
            }
            if !self.graph.has_node(&name) {
                self.graph.node(self.tokens.line, &name, None)?;
            }
            names.push(name);
            if !self.tokens.eat(',')? {
                return Ok(names);
            }
        }
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, ReadError> {
        let mut attributes: Attributes<'a> = Vec::new();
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
