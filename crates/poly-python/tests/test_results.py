import copy
import html
import json
import pickle
import re
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from polysched import PolyschedWarning, crosscheck, density, simulate, solve, verify

FORMATS = ["table", "json", "csv", "grid", "ics", "html"]
DATES = {"slot": "working-day", "start": "2027-01-04", "until": "2027-06-30", "holidays": "holidays.txt"}


def timeless(text):
    return re.sub(r"DTSTAMP:\w+", "", text)


def test_the_example_is_optimal():
    result = solve("team.csv")
    assert (result.status, result.heat, result.lower_bound, result.optimality_gap) == ("optimal", 160, 160, 0)
    assert result.certificate == {"kind": "person", "person": "Alex"}
    assert repr(result) == f"<Result: optimal, heat 160, lower bound 160, period {result.period}>"
    assert str(result).startswith("Optimal: heat 160.")
    for day in range(2 * result.period):
        held = [one["people"] for one in result.meetings if day % one["cycle"] in one["days"]]
        assert result.meetings_on(day) == held
    with pytest.raises(ValueError, match="days count from 0"):
        result.meetings_on(-1)
    with pytest.raises(ValueError, match="start"):
        result.meetings_on("2027-01-04")


@pytest.mark.filterwarnings("ignore::polysched.PolyschedWarning")
@pytest.mark.parametrize("format", FORMATS)
def test_a_saved_file_is_that_of_the_command(format, command):
    solve("one-to-ones.csv", **DATES).save("ours", format)
    flags = " ".join(f"--{key} {value}" for key, value in DATES.items())
    assert command(f"solve one-to-ones.csv {flags} --format {format} -o theirs").returncode == 0
    assert timeless(Path("ours").read_text()) == timeless(Path("theirs").read_text())


@pytest.mark.filterwarnings("ignore::polysched.PolyschedWarning")
@pytest.mark.parametrize(
    "make",
    [
        lambda: solve([]),
        lambda: solve(nx.cycle_graph([1, "1", (2, 3)])),
        lambda: solve("team.csv", algorithm="reduce-fastest"),
        lambda: solve("team.csv", max_period=1),
        lambda: solve(bamboo=[1, 1, 2, 3]),
        lambda: solve(pinwheel=[2, 3, 12], accept_stretch=True),
        lambda: solve("one-to-ones.csv", roster={"Maya": {"days": "Mon-Thu"}}, **DATES),
        lambda: solve("team.csv", previous=solve("team.csv", algorithm="reduce-fastest")),
        lambda: solve({"meetings": [{"people": [1], "growth": 1}], "max_daily": 0}),
    ],
)
def test_a_pickle_writes_the_same_without_its_files(make):
    result = make()
    pickled = pickle.dumps(result)
    for file in Path().glob("*.*"):
        file.unlink()
    for twin in (pickle.loads(pickled), copy.deepcopy(result)):
        assert twin == result and hash(twin) == hash(result) and repr(twin) == repr(result)
        for format in FORMATS if result.period or result.stretch else ["table", "json", "html"]:
            texts = [timeless(one.to_text(format, start="2027-01-04")) for one in (twin, result)]
            assert texts[0] == texts[1]


def test_results_differ_by_schedule_and_by_node():
    assert solve([(1, 2)]) == solve([(1, 2)])
    assert solve([(1, 2)]) not in (solve([("1", "2")]), solve([(1, 2, 3)]), None)


def test_saving_takes_a_view():
    result = solve(nx.path_graph(4))
    with pytest.raises(ValueError, match="a calendar needs"):
        result.save("rota.ics")
    assert not Path("rota.ics").exists()
    result.save(Path("rota.ics"), start="2027-01-04", person=0)
    assert Path("rota.ics").read_text().count("BEGIN:VEVENT") == 1
    assert len(result.to_frame(person=0, start="2027-01-04", until="2027-01-13")) == 5
    assert "start" not in result.to_dict()


def test_a_rota_cannot_be_moved_to_other_weekdays():
    result = solve([(0, 1)], roster={0: {"days": "Tue"}})
    assert list(result.to_frame(start="2027-01-04")["date"].dt.day_name()) == ["Tuesday"]
    with pytest.raises(ValueError, match="keeps to weekdays"):
        result.save("rota.ics", start="2027-01-05")


def test_saving_never_replaces_an_input(monkeypatch):
    result, before = solve("team.csv"), Path("team.csv").read_text()
    monkeypatch.chdir("docs")
    with pytest.raises(ValueError, match="is the input file; choose another name$"):
        result.save("../team.csv")
    assert Path("../team.csv").read_text() == before


def test_an_infeasible_result_has_its_conflict_and_a_stretched_rota():
    result = solve([(0, 1, 2), (0, 2, 3), (0, 3, 12), (4, 5, 2)], max_gap=True)
    assert (result.status, result.heat, result.period, result.meetings) == ("infeasible", None, None, None)
    assert {one["people"] for one in result.conflict} == {(0, 1), (0, 2), (0, 3)}
    assert result.stretch["factor"] == Fraction(4, 3)
    for attempt in (lambda: result.meetings_on(0), result.to_frame, lambda: result.save("rota.csv")):
        with pytest.raises(ValueError, match="accept_stretch"):
            attempt()
    assert not Path("rota.csv").exists()
    assert set(result.to_frame(accept_stretch=True)["b"]) == {1, 2, 3, 5}


def test_replanning_follows_nodes_and_not_their_names():
    edges = [(0, 1, 4), (0, 2, 4)]
    old = solve(edges, max_gap=True)
    new = solve([*edges, (0, "1", 4)], max_gap=True, previous=old)
    assert [one["people"] for one in new.changes["added"]] == [(0, "1")]
    assert new.changes["moved"] == new.changes["dropped"] == []
    assert verify([*edges, (0, "1", 4)], new, max_gap=True, previous=old).unconfirmed == []


def test_the_notebook_shows_the_report_in_a_frame():
    result = solve([("<script>", '"&')])
    [page] = re.findall(r'srcdoc="([^"<>]*)"', result._repr_html_())
    assert html.unescape(page) == result.to_text("html")


def test_verify_names_faults():
    path = [(0, 1), (1, 2)]
    assert verify(path, [[(0, 1)], [], [(2, 1)], []]).heat == 4
    clash = verify(path, [[(0, 1), (1, 2)]])
    assert not clash and clash.valid is False and clash.faults
    boast = solve(path).to_dict() | {"heat": "1"}
    assert "heat" in verify(path, boast).faults[0]


def test_a_proof_is_saved_and_replayed():
    gaps = [(0, task, gap) for task, gap in enumerate([2, 3, 12], 1)]
    result = solve(gaps, max_gap=True, proof="gaps.proof")
    assert verify(gaps, result, max_gap=True, proof="gaps.proof")
    Path("gaps.proof").write_text("polysched-proof/1\n")
    with pytest.raises(ValueError, match="gaps.proof"):
        verify(gaps, result, max_gap=True, proof="gaps.proof")


def test_density_has_its_witness_and_matchings():
    found = density(nx.cycle_graph(5), method="lp", shannon=True)
    assert (found.value, found.g_star, found.shannon_bound) == (Fraction(5, 2), 2, 3)
    assert set(found.witness["people"]) == set(range(5))
    assert sum(one["weight"] for one in found.matchings) == found.value
    assert all(nx.is_matching(nx.cycle_graph(5), set(one["pairs"])) for one in found.matchings)
    assert repr(found) == "<Density: The poly density is 2.5.>"
    assert pickle.loads(pickle.dumps(found)) == found


def test_numbers_may_have_more_digits_than_int_parses():
    gaps = range(10**15, 10**15 + 500)
    found = density(pinwheel=gaps)
    assert found.value == sum(Fraction(1, gap) for gap in gaps)
    assert found.value.denominator > 10**4300 and len(repr(found)) < 80


def test_simulate_agrees_with_the_command(command):
    run = simulate("team.csv", days=100, algorithm="reduce-fastest", threshold=4)
    theirs = json.loads(command("simulate team.csv --days 100 --threshold 4 --format json").stdout)
    assert (run.days, run.meetings, run.heat) == (100, theirs["meetings"], Fraction(theirs["heat"]))
    assert run.hottest == tuple(theirs["hottest"])


def test_crosscheck_takes_clauses_or_a_file():
    with pytest.warns(PolyschedWarning, match="No DRAT"):
        found = crosscheck([[1, 2], [-1]], cnf="out.cnf", drat="out.drat")
    assert (found.agree, found.satisfiable, found.assignment) == (True, True, [-1, 2])
    assert Path("out.cnf").stat().st_size > 0
    Path("no.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
    assert crosscheck("no.cnf", check_proof=True).schedulable is False
    with pytest.raises(ValueError, match="clause 1"):
        crosscheck([[1], [0]])
