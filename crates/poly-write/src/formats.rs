//! The formats that are written.

use std::path::Path;

use poly_text::named;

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
        /// Zoom's file of breakout rooms, for one round of chosen groups.
        Zoom = "zoom",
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
