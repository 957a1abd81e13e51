use poly_core::{Dps, Gap, Growth, Heat, Ops, Schedule};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, from_value, json, to_value};

use crate::common::{parse, polycule, random_case};

fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: &T) {
    assert_eq!(&from_value::<T>(to_value(value).unwrap()).unwrap(), value);
    let bytes = postcard::to_allocvec(value).unwrap();
    assert_eq!(&postcard::from_bytes::<T>(&bytes).unwrap(), value);
}

fn error<T: DeserializeOwned>(value: Value) -> String {
    from_value::<T>(value).err().unwrap().to_string()
}

#[test]
fn values_survive_text_and_binary_formats() {
    for (ops, schedule) in (0..30).map(random_case) {
        assert_round_trip(&ops.normalised());
        assert_round_trip(&ops.to_dps(&Heat::from(50)).unwrap());
        assert_round_trip(&schedule);
    }
    assert_round_trip(&(parse::<Growth>("1/3"), Heat::ZERO, Gap::MAX));
}

#[test]
fn the_layout_is_plain() {
    let dps: Dps = polycule("A B 4");
    let written =
        json!({"people": ["A", "B"], "relationships": [{"a": "A", "b": "B", "max_gap": "4"}]});
    let typed = json!({"relationships": [{"a": "A", "b": "B", "max_gap": 4}]});
    assert_eq!(to_value(&dps).unwrap(), written);
    assert_eq!(from_value::<Dps>(typed).unwrap(), dps);
}

#[test]
fn a_polycule_is_validated_on_the_way_in() {
    for (row, cause) in [
        (json!({"a": "B", "b": "C", "growth": -1}), "relationship 2: the value is negative"),
        (json!({"a": "B", "b": "C", "growth": "0"}), "relationship 2: the value must be more"),
        (json!({"a": "B", "b": "C", "max_gap": 3}), "relationship 2: `growth` is missing"),
        (json!({"a": "B", "b": "A", "growth": 1}), "is given twice"),
        (json!({"a": "B", "b": "B", "growth": 1}), "paired with themselves"),
        (json!({"a": "B", "b": "C", "growth": "often"}), "not a number"),
        (json!({"a": "B", "b": "C", "growth": 0.1}), "an exact number in a string"),
    ] {
        let message =
            error::<Ops>(json!({"relationships": [{"a": "A", "b": "B", "growth": 1}, row]}));
        assert!(message.contains(cause), "{message}");
    }
    assert!(
        error::<Ops>(json!({"people": ["A", "A"], "relationships": []})).contains("two people")
    );
    assert!(error::<Gap>(json!("3/2")).contains("whole number"));
    assert!(error::<Heat>(json!(-1)).contains("negative"));
}

#[test]
fn a_schedule_is_validated_on_the_way_in() {
    for (recurrences, cause) in [
        (json!([{"cycle": 4, "days": []}]), "never meets"),
        (json!([{"cycle": 4, "days": [4]}]), "outside a cycle"),
        (json!([{"cycle": 4, "days": [1, 1]}]), "given twice"),
        (json!([{"cycle": u64::MAX, "days": [0]}, {"cycle": 2, "days": [0]}]), "no common period"),
    ] {
        assert!(error::<Schedule>(json!({"recurrences": recurrences})).contains(cause));
    }
}
