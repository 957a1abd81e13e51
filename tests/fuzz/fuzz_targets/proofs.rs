//! A line with the gaps of a pinwheel, and a proof. None may refute a pinwheel that has a schedule.

#![no_main]

use poly_core::{Dps, Gap};
use poly_exact::{Limits, Proved};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some((gaps, proof)) = text.split_once('\n') else { return };
    let Ok(gaps) = gaps.split(',').take(20).map(str::parse).collect::<Result<Vec<Gap>, _>>() else {
        return;
    };
    let (pinwheel, go_on) = (Dps::pinwheel(gaps), || false);
    if poly_check::replay(&pinwheel, proof.as_bytes(), &go_on).is_ok() {
        let found = poly_exact::team::prove(&pinwheel, &Limits::default().work(1_000_000), &go_on);
        assert!(!matches!(found, Proved::Feasible(_)));
    }
});
