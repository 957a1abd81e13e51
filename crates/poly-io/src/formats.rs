//! The choices that have a name on a command line.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::OptionError;

macro_rules! named {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$about:meta])* $variant:ident = $text:literal $(| $alias:literal)*,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* $variant,)*
        }

        impl $name {
            /// The name of each choice, as it prints and parses.
            pub const NAMES: &'static [&'static str] = &[$($text),*];
        }

        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(match self { $(Self::$variant => $text,)* })
            }
        }

        impl FromStr for $name {
            type Err = OptionError;

            fn from_str(text: &str) -> Result<Self, OptionError> {
                match text.to_ascii_lowercase().as_str() {
                    $($text $(| $alias)* => Ok(Self::$variant),)*
                    _ => Err(OptionError(format!("expected one of {}", Self::NAMES.join(", ")))),
                }
            }
        }
    };
}

named!(
    /// How to read an instance, when its content should not decide.
    InputFormat {
        /// Delimited text that holds an edge list or a matrix.
        Csv = "csv" | "tsv",
        /// Delimited text or a workbook, with one pair in each row.
        Edges = "edges" | "edgelist" | "edge-list",
        /// Delimited text or a workbook, with an adjacency or bipartite incidence matrix.
        Matrix = "matrix" | "adjacency" | "incidence",
        /// An xlsx, xls or ods workbook.
        Workbook = "xlsx" | "xls" | "ods" | "workbook",
        /// The plain JSON instance, node-link JSON, or a list of records.
        Json = "json" | "node-link",
        /// GraphML.
        GraphMl = "graphml",
        /// GEXF.
        Gexf = "gexf",
        /// GML.
        Gml = "gml",
        /// Graphviz DOT.
        Dot = "dot" | "gv",
        /// Matrix Market.
        MatrixMarket = "mtx" | "matrix-market",
        /// A DIMACS graph.
        Dimacs = "col" | "dimacs",
        /// A Pajek network.
        Pajek = "pajek" | "net",
        /// A Markdown table.
        Markdown = "markdown" | "md",
    }
);

named!(
    /// How to write an instance. Each reads back with the same names and exact weights.
    InstanceFormat {
        /// `a,b,growth` or `a,b,max_gap`.
        Csv = "csv",
        /// The same with tabs.
        Tsv = "tsv",
        /// The plain JSON instance.
        Json = "json",
        /// GraphML.
        GraphMl = "graphml",
        /// GEXF.
        Gexf = "gexf",
        /// GML.
        Gml = "gml",
        /// Graphviz DOT.
        Dot = "dot" | "gv",
    }
);

named!(
    /// How to write a solution.
    OutputFormat {
        /// The verdict and the rota, for a terminal.
        Table = "table" | "txt",
        /// `polysched-solution/1`.
        Json = "json",
        /// One row for each meeting of a period.
        Csv = "csv",
        /// CSV with a row for each day and a column for each person.
        Grid = "grid",
        /// iCalendar.
        Ics = "ics" | "ical",
        /// A self-contained report.
        Html = "html" | "htm",
    }
);

named!(
    /// The mark before the decimals, for a table whose numbers leave that open.
    DecimalMark {
        /// `1,234.5`
        Point = "point" | ".",
        /// `1.234,5`
        Comma = "comma" | ",",
    }
);

impl InstanceFormat {
    /// The format that a file's extension names.
    pub fn from_path(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }
}

impl OutputFormat {
    /// The format that a file's extension names.
    pub fn from_path(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }
}
