"""Checks a DRAT refutation from `polysched crosscheck` with dratify, an outside checker."""

import sys
from pathlib import Path

from dratify import check_proof, parse_dimacs


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print("usage: check_drat.py FORMULA.cnf PROOF.drat", file=sys.stderr)
        return 2
    formula, proof = (Path(name).read_text() for name in arguments)
    result = check_proof(parse_dimacs(formula), proof)
    is_refuted = result.ok and result.reached_empty
    print("dratify confirms the refutation" if is_refuted else "dratify rejects the proof")
    return 0 if is_refuted else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
