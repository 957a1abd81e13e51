//! Tells the formats apart by their content.

use std::borrow::Cow;

use super::edges::Edges;
use super::{Loaded, build, graph, table, text};
use crate::{InputFormat, ReadError, Reader};

pub(crate) fn load(bytes: &[u8], options: &Reader) -> Result<Loaded, ReadError> {
    if options.sheet.is_some() {
        return Err(ReadError::new("--sheet is for workbooks"));
    }
    let mut warnings: Vec<String> = Vec::new();
    let text: Cow<'_, str> = text::decode(bytes, &mut warnings)?;
    let mut edges: Edges = match options.format.unwrap_or_else(|| detect(&text)) {
        InputFormat::Json => graph::json::read(&text)?,
        InputFormat::Csv | InputFormat::Edges | InputFormat::Matrix => {
            table::edges(table::delimited::read(&text)?, options)?
        }
        other => return Err(ReadError::new(format!("this build cannot read {other}"))),
    };
    edges.warnings.splice(0..0, warnings);
    build::build(edges, options)
}

fn detect(text: &str) -> InputFormat {
    if graph::json::is_json(text) { InputFormat::Json } else { InputFormat::Csv }
}
