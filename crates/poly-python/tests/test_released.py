"""What release 9cce6f6 offered. Nothing is ever taken off these lists."""

import dataclasses
import inspect
import pickle
from fractions import Fraction
from pathlib import Path

import polysched
import pytest
from polysched import _options

FILES = Path(__file__).resolve().parents[3] / "tests/released/9cce6f6"

READING = """weight max_gap people members owner everyone names title last_met per_day max_daily roster
    roster_sheet sheet input_format decimal slot time_limit"""
KEYWORDS = {
    "solve": f"""{READING} pinwheel bamboo start until holidays person accept_stretch days stability algorithm
        seed threads max_period proof previous progress""",
    "verify": f"{READING} start until holidays days period proof previous",
    "density": f"{READING} pinwheel bamboo days method shannon",
    "simulate": f"{READING} pinwheel bamboo days weekdays algorithm threshold",
    "crosscheck": "check_proof cnf drat time_limit",
}
POSITIONAL = {"verify": ["graph", "schedule"], "crosscheck": ["formula"]}
ATTRIBUTES = {
    "Result": """status heat lower_bound period optimality_gap g_star meetings certificate conflict overloaded
        on_cadence stretch changes dates algorithm guarantee notes meetings_on to_frame to_dict to_text save""",
    "Verification": "text interrupted valid faults unconfirmed excused heat period",
    "Density": """text interrupted value lower upper problem stage g_star busiest shannon_bound witness settles
        matchings dual_weights shannon_matchings""",
    "Simulation": "text interrupted algorithm threshold days meetings heat g_star hottest hottest_name guarantee",
    "Crosscheck": "text interrupted agree satisfiable schedulable assignment people relationships",
    "Progress": "heat lower_bound period",
    "PolyschedWarning": "args",
}


@pytest.mark.parametrize("name", KEYWORDS)
def test_a_function_keeps_its_arguments(name):
    parameters = list(inspect.signature(getattr(polysched, name)).parameters)
    positional = POSITIONAL.get(name, ["graph"])
    assert parameters[: len(positional)] == positional
    assert set(KEYWORDS[name].split()) <= {*parameters, *getattr(_options, name.title()).__annotations__}


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_a_class_keeps_its_attributes(name):
    kind = getattr(polysched, name)
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    assert set(ATTRIBUTES[name].split()) <= {*dir(kind), *fields}


def test_its_pickles_load_whole():
    graph, dated = pickle.loads((FILES / "results.pickle").read_bytes())
    assert (graph.status, graph.heat) == ("optimal", Fraction(2, 5))
    assert ((0, "x"), 1) in [one["people"] for one in graph.meetings]
    for result in (dated, pickle.loads(pickle.dumps(dated))):
        assert result.to_text("csv", until="2027-01-31") == (FILES / "results-dates.csv").read_text()
