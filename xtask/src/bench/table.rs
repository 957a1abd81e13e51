//! The benchmark's results as Markdown.

pub(super) struct Run {
    pub(super) heat: f64,
    pub(super) bound: f64,
    pub(super) period: u64,
    pub(super) is_optimal: bool,
    pub(super) seconds: f64,
}

pub(super) struct Row {
    pub(super) name: String,
    pub(super) relationships: usize,
    pub(super) rounded: f64,
    /// One for each seed, best first.
    pub(super) runs: Vec<Run>,
    pub(super) peer: Option<f64>,
}

impl Row {
    fn median(&self) -> &Run {
        &self.runs[self.runs.len() / 2]
    }

    pub(super) fn score(&self) -> f64 {
        self.median().heat / self.rounded
    }

    fn cells(&self, has_peer: bool) -> Vec<String> {
        let run = self.median();
        let number = |value: f64| ((value * 1e4).round() / 1e4).to_string();
        let [best, worst] =
            [0, self.runs.len() - 1].map(|place| self.runs[place].heat / self.rounded);
        let range = if best < worst { format!(" ({best:.3}–{worst:.3})") } else { String::new() };
        let mut cells = vec![
            self.name.clone(),
            self.relationships.to_string(),
            number(self.rounded),
            number(run.heat),
            format!("{:.3}{range}", self.score()),
            if run.is_optimal {
                "optimal".into()
            } else {
                format!("{:.1}%", 100.0 * (run.heat / run.bound - 1.0))
            },
            run.period.to_string(),
            format!("{:.2}", run.seconds),
        ];
        cells.extend(has_peer.then(|| {
            self.peer.map_or("none".into(), |heat| format!("{:.3}", heat / self.rounded))
        }));
        cells
    }
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub(super) fn markdown(rows: &[Row], has_peer: bool) -> String {
    let mut heads = vec![
        "Instance",
        "Pairs",
        "Rounded bound",
        "Heat",
        "Score",
        "Proven gap",
        "Period",
        "Seconds",
    ];
    heads.extend(has_peer.then_some("Peer's score"));
    let mut text =
        format!("| {} |\n| --- |{}\n", heads.join(" | "), " ---: |".repeat(heads.len() - 1));
    text.extend(rows.iter().map(|row| format!("| {} |\n", row.cells(has_peer).join(" | "))));

    let scores: Vec<f64> = rows.iter().map(Row::score).collect();
    text += &format!(
        "\nScores have a geometric mean of {:.3} and a maximum of {:.3}; {} of {} are proven optimal.\n",
        geometric_mean(&scores),
        scores.iter().copied().fold(1.0, f64::max),
        rows.iter().filter(|row| row.median().is_optimal).count(),
        rows.len()
    );
    let peers: Vec<f64> = rows.iter().filter_map(|row| Some(row.peer? / row.rounded)).collect();
    if !peers.is_empty() {
        let wins: usize = rows
            .iter()
            .filter(|row| row.peer.is_some_and(|heat| heat < row.median().heat * (1.0 - 1e-9)))
            .count();
        let mean = geometric_mean(&peers);
        text += &format!(
            "The peer schedules {}, with a geometric mean of {mean:.3}, and is better on {wins}.\n",
            peers.len()
        );
    }
    text
}
