use poly_hardness::{DimacsError, Formula, random};

fn expected() -> Formula {
    Formula::new(4, [vec![1, -2], vec![3, 3, -3], vec![]]).unwrap()
}

#[test]
fn reads_files_as_published() {
    for text in [
        "p cnf 4 3\n1 -2 0\n3 3 -3 0\n0\n",
        "c SATLIB\nc\np cnf 4  3 \n 1 -2 0\n3 3 -3 0\n0\n%\n0\n\n",
        "c DOS\r\np cnf 4 3\r\n1 -2 0\r\n3 3 -3 0\r\n0\r\n%\r\n0\r\n\u{1a}",
        "p cnf 4 3\r1 -2 0\r3 3 -3 0\r0",
        "\u{feff}p\tcnf\t4\t3\n1\nc inside a clause\n-2\n0 3 +3\n\n-3 0 0",
    ] {
        assert_eq!(Formula::read_dimacs(text.as_bytes()).unwrap(), expected(), "{text:?}");
    }
    assert_eq!("p cnf 0 0".parse::<Formula>().unwrap().clause_count(), 0);
}

#[test]
fn reads_other_encodings() {
    let text = "c Gąsieniec\np cnf 4 3\n1 -2 0\n3 3 -3 0\n0\n";
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(Formula::read_dimacs(&bytes[..]).unwrap(), expected());
        }
    }
    let latin = b"c St\xfctzle\np cnf 4 3\n1 -2 0\n3 3 -3 0\n0\n";
    assert_eq!(Formula::read_dimacs(&latin[..]).unwrap(), expected());
}

#[test]
fn a_malformed_file_gets_its_line_and_cause() {
    for (text, message) in [
        ("", "line 1: the file ends without a header"),
        ("c one\nc two\n", "line 2: the file ends without a header"),
        ("c\n1 2 0\n", "line 2: expected the header `p cnf VARIABLES CLAUSES`, found \"1 2 0\""),
        ("p cnf 2\n", "line 1: expected the header"),
        ("p wcnf 2 1\n", "line 1: expected the header"),
        ("p cnf -2 1\n", "line 1: expected the header"),
        ("p cnf 2 1\np cnf 2 1\n", "line 2: a second header"),
        ("p cnf 2 1\r\n\r\n1 x 0\r\n", "line 3: expected a literal"),
        ("p cnf 2 1\r\r1 1.5 0\r", "line 3: expected a literal"),
        ("p cnf 2 1\n1 -0\n", "line 2: expected a literal"),
        ("p cnf 2 1\n99999999999 0\n", "line 2: expected a literal"),
        ("p cnf 2 1\n1\n-3 0\n", "line 3: literal -3 is not one of the 2 variables"),
        ("p cnf 2 1\n-2147483648 0\n", "line 2: literal -2147483648 is not one"),
        ("p cnf 2 2\n1 0\n1\n2\n", "line 3: the clause that starts here does not end"),
        ("c\np cnf 2 2\n1 0\n", "line 2: the header declares 2 clauses, but the file has 1"),
        ("p cnf 2 1\n1 0\n2 0\n", "line 3: more clauses than the 1"),
        ("p cnf 2 1\n1 0\n%\n0\n2 0\n", "line 5: found \"2 0\" after the `%`"),
        ("p cnf 2 18446744073709551615\n1 0\n", "line 1: the header declares 18446744073709551615"),
        ("p cnf 99999999999 1\n1 0\n", "line 1: a formula can have at most 1000000000 variables"),
        ("p cnf 1 99999999999999999999\n", "line 1: the header's count"),
    ] {
        let found = text.parse::<Formula>().unwrap_err().to_string();
        assert!(found.starts_with(message), "{text:?} gave {found}");
    }
}

#[test]
fn what_is_written_reads_back() {
    for formula in (0..200).map(random::small) {
        let mut text = Vec::new();
        formula.write_dimacs(&mut text).unwrap();
        assert_eq!(Formula::read_dimacs(&text[..]).unwrap(), formula);
    }
}

#[test]
fn a_file_cut_anywhere_before_its_last_zero_is_rejected() {
    let mut text = Vec::new();
    random::uniform(30, 12, 1).unwrap().write_dimacs(&mut text).unwrap();
    for length in 0..text.len() - 1 {
        assert!(matches!(
            Formula::read_dimacs(&text[..length]),
            Err(DimacsError::Malformed { .. })
        ));
    }
}
