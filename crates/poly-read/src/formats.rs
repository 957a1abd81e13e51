//! The choices about an input that have a name.

use poly_text::named;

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
    /// The mark before the decimals, for a table whose numbers leave that open.
    DecimalMark {
        /// `1,234.5`
        Point = "point" | ".",
        /// `1.234,5`
        Comma = "comma" | ",",
    }
);

named!(
    /// Which of day and month comes first, for dates such as `01/02/2027`.
    DateOrder {
        /// Day, month, year.
        Dmy = "dmy",
        /// Month, day, year.
        Mdy = "mdy",
    }
);

named!(
    /// What to do with the days that a calendar of holidays marks as mere observances.
    Observances {
        /// Meetings may fall on them.
        Open = "open",
        /// Nobody meets on them.
        Closed = "closed",
    }
);
