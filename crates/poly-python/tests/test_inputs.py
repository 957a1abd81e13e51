import errno
import io
import re
import typing
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import polysched
import pytest
from polysched import PolyschedWarning, density, solve, verify

ODD_NODES = [
    1,
    "1",
    (0, 1),
    "(0, 1)",
    frozenset([2]),
    2.5,
    "",
    " a",
    "a",
    "A",
    "'a'",
    'x"\n;',
    "\ud800",
    b"z",
    "None",
]


def weights(result):
    meetings = result.meetings or result.stretch["meetings"]
    return {frozenset(one["people"]): one.get("growth", one.get("max_gap")) for one in meetings}


def everyone(result):
    return {person for one in result.meetings for person in one["people"]}


def test_any_hashable_nodes_come_back_as_they_were():
    graph = nx.cycle_graph([*ODD_NODES, object()])
    graph.add_node("alone")
    result = solve(graph)
    assert (result.status, result.heat, result.period) == ("optimal", 2, 2)
    days = [result.meetings_on(day) for day in range(2)]
    assert all(nx.is_matching(graph, set(day)) for day in days)
    assert {frozenset(pair) for day in days for pair in day} == set(map(frozenset, graph.edges))
    assert "alone" in result.to_text("grid")
    for form in (result, result.to_dict(), result.to_frame(), days):
        assert verify(graph, form).heat == 2


@pytest.mark.parametrize(
    ("weight", "exact"),
    [
        (0.1, Fraction(1, 10)),
        (1e-7, Fraction(1, 10**7)),
        (1.234, Fraction(1234, 1000)),
        (1e22, 10**22),
        (10**30 + 1, 10**30 + 1),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float64(0.3), Fraction(3, 10)),
        (np.int16(7), 7),
        (Fraction(1, 3), Fraction(1, 3)),
        (Decimal("1.10E+2"), 110),
        ("2/7", Fraction(2, 7)),
    ],
)
def test_a_weight_is_the_number_that_it_prints_as(weight, exact):
    for graph in (
        [("x", "y", weight)],
        {("x", "y"): weight},
        nx.Graph([("x", "y", {"weight": weight})]),
        pd.DataFrame({"a": ["x"], "b": ["y"], "weight": [weight]}),
        {"meetings": [{"people": ["x", "y"], "growth": weight}]},
    ):
        value = density(graph).value
        assert type(value) is Fraction and value == exact


@pytest.mark.parametrize("weight", [None, float("nan"), pd.NA, float("inf"), -1, "often", True, 1j, [1, 2]])
def test_a_bad_weight_is_named_with_its_place(weight):
    edges = [(0, 1, 2), (1, 2, weight)]
    with pytest.raises(ValueError, match=re.escape("edge (1, 2)")):
        solve(edges)
    frame = pd.DataFrame(edges, columns=["a", "b", "weight"], index=[10, 20], dtype=object)
    with pytest.raises(ValueError, match='^row 20, column "weight"'):
        solve(frame)


def test_weights_may_be_absent_from_all_edges_but_not_from_some():
    graph = nx.star_graph(3)
    assert solve(graph).heat == solve(graph, weight="weight").heat == 3
    with pytest.raises(ValueError, match='weight="wieght": there is no such column'):
        solve(graph, weight="wieght")
    graph.edges[0, 1]["weight"] = 2
    with pytest.raises(ValueError, match=r"edge \(0, 2\).*missing"):
        solve(graph)


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
def test_repeated_edges_merge_and_loops_are_dropped_with_warnings(kind):
    graph = kind()
    graph.add_weighted_edges_from([(0, 1, 2), (1, 0, 3), (1, 1, 9)])
    with pytest.warns(PolyschedWarning) as said:
        assert solve(graph).heat == 5
    assert [str(one.message).split(" (first: edge")[0] for one in said] == [
        "merged 1 repeated pair: growth rates add",
        "dropped 1 self-loop",
    ]
    assert {one.filename for one in said} == {__file__}


def test_attributes_are_chosen_by_keyword():
    graph = nx.Graph([(0, 1, {"a": 3, "every": timedelta(weeks=1), "vector": np.ones(3)})])
    nx.set_node_attributes(graph, {0: "Ada", 1: "Bo"}, "label")
    assert weights(solve(graph, max_gap="every", slot="working-day")) == {frozenset([0, 1]): 5}
    assert weights(solve(graph, max_gap="every", slot=timedelta(hours=12))) == {frozenset([0, 1]): 14}
    result = solve(graph, max_gap="a", names="label")
    assert weights(result) == {frozenset([0, 1]): 3}
    assert "Ada,Bo" in result.to_text("csv")


def test_tuples_may_hold_gaps_or_nothing():
    assert solve(iter([(0, 1, 2), (0, 2, 3), (0, 3, 100)]), max_gap=True).status == "infeasible"
    assert solve(np.array([[0, 1], [1, 2]])).heat == 2
    star = nx.star_graph(3)
    assert (
        solve(star.edges(data=True)).heat
        == solve(star.edges).heat
        == solve(nx.MultiGraph(star).edges).heat
        == 3
    )


@pytest.mark.parametrize("options", [{}, {"weight": "w"}, {"max_gap": "every"}])
def test_an_empty_graph_has_an_empty_schedule(options):
    for graph in ([], nx.empty_graph(3)):
        result = solve(graph, **options)
        assert result.meetings == result.meetings_on(0) == []
        assert result.to_frame().empty


def test_a_frame_is_read_as_its_file_is():
    assert (
        solve(pd.read_csv("team.csv"))
        == solve(Path("team.csv"))
        == solve(io.StringIO(Path("team.csv").read_text()))
    )


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (pd.DataFrame([(5, 6, 1), (6, 7, 2), (7, 8, 3)]), {}),
        (pd.DataFrame([(5, 6, 1), (6, 7, 2), (7, 8, 3)]), {"max_gap": 2, "people": [0, 1]}),
        (pd.DataFrame({"rate": ["1", "2", "3"], "left": [5, 6, 7], "right": [6.0, 7.0, 8.0]}), {}),
        (
            pd.DataFrame({"u": [5, 6, 7], "v": [6, 7, 8], "n": [1, 2, 3]}).set_index(["u", "v"]),
            {"weight": "n"},
        ),
        (pd.DataFrame({"x, 1": [5, 6, 7], "y": [6, 7, 8], "w": [1, 2, 3]}), {"people": ["x, 1", "y"]}),
        (pd.DataFrame({"who": [[5, 6], (6, 7), {7, 8}], "weight": [1, 2, 3]}), {"members": "who"}),
        (nx.to_pandas_adjacency(nx.Graph([(a, a + 1, {"weight": a - 4}) for a in (5, 6, 7)])), {}),
        (pd.Series({(5, 6): 1, (6, 7): 2, (7, 8): 3}), {}),
        ([{"source": a, "target": a + 1, "weight": a - 4} for a in (5, 6, 7)], {}),
        ({"relationships": [{"a": a, "b": a + 1, "growth": a - 4} for a in (5, 6, 7)]}, {}),
        ({"nodes": [{"id": a} for a in (5, 6, 7, 8)], "edges": [(a, a + 1, a - 4) for a in (5, 6, 7)]}, {}),
    ],
)
def test_tables_of_every_shape_keep_their_nodes(frame, options):
    assert weights(solve(frame, **options)) == {frozenset([a, a + 1]): a - 4 for a in (5, 6, 7)}


@pytest.mark.parametrize("size", [3, 5])
def test_a_square_of_numbers_is_a_matrix(size):
    matrix = nx.to_numpy_array(nx.path_graph(size))
    for graph in (matrix, matrix.tolist(), pd.DataFrame(matrix)):
        assert weights(solve(graph)) == {frozenset([a, a + 1]): 1 for a in range(size - 1)}


def test_a_frame_has_a_header_whatever_it_says():
    assert everyone(solve(pd.DataFrame({"cat": ["Tom", "Tom"], "mouse": ["Jerry", "Tuffy"]}))) == {
        "Tom",
        "Jerry",
        "Tuffy",
    }
    assert everyone(solve(pd.DataFrame({"cat": ["Tom", "Butch"]}), everyone=True)) == {"Tom", "Butch"}


def test_a_frame_keeps_nodes_apart_that_print_alike():
    result = solve(pd.DataFrame({"a": [1, (2, 3)], "b": ["1", 1], "weight": [1, 1]}))
    assert everyone(result) == {1, "1", (2, 3)}
    assert set(result.to_frame()[["a", "b"]].to_numpy().flat) == {1, "1", (2, 3)}


def test_lists_of_names():
    assert everyone(solve([1, 2, 3, "Di"], everyone=True)) == {1, 2, 3, "Di"}
    contacts = pd.DataFrame({"name": [1, 2], "every": pd.to_timedelta([7, 14], unit="D")})
    assert weights(solve(contacts, owner=0)) == {frozenset([0, 1]): 7, frozenset([0, 2]): 14}


def test_a_general_instance_keeps_its_limits_and_nodes():
    instance = {
        "week": 2,
        "people": [{"name": (1, 2), "per_day": np.array([0, 2])}],
        "meetings": [
            {"people": [(1, 2), 3, "3"], "max_gap": 2, "name": "Review"},
            {"people": [(1, 2)], "max_gap": 2.0, "on": [1]},
        ],
    }
    result = solve(instance)
    assert (result.meetings_on(0), result.meetings_on(1)) == ([], [((1, 2), 3, "3"), ((1, 2),)])
    assert list(result.to_frame()) == ["day", "people", "name", "period"]
    assert verify(instance, result.to_frame())
    instance["meetings"][1]["on"] = [2]
    with pytest.raises(ValueError, match=re.escape('meetings[1], "on": day 2 is outside')):
        solve(instance)


def test_a_roster_gives_places_and_days():
    star = nx.star_graph(4)
    assert solve(star, roster={0: 2}).heat == solve(star, per_day=2).heat == 2
    for roster in (
        {0: {"per_day": 4, "days": ["Tue"]}},
        pd.DataFrame({"name": [0], "per day": [4], "days": ["Tue"]}),
    ):
        result = solve(star, roster=roster)
        assert [len(result.meetings_on(day)) for day in range(7)] == [0, 4, 0, 0, 0, 0, 0]
    with pytest.raises(ValueError, match="^roster: row 9: .* not in the instance"):
        solve(star, roster={9: 2})


def test_absences_may_be_dates():
    options = {
        "max_gap": True,
        "start": date(2027, 1, 4),
        "holidays": [pd.Timestamp("2027-01-05"), (date(2027, 1, 7), "2027-01-08")],
        "roster": {"Bo": {"away": [(date(2027, 1, 10), date(2027, 1, 11))]}},
    }
    result = solve([("Ada", "Bo", 1)], until="2027-01-12", **options)
    assert [day for day in range(4, 13) if result.meetings_on(date(2027, 1, day))] == [4, 6, 9, 12]
    assert list(result.to_frame()["date"].dt.day) == [4, 6, 9, 12]
    assert len(verify([("Ada", "Bo", 1)], result, **options).excused) == len(result.dates["late"]) == 3


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (None, {}, "give a graph"),
        (42, {}, "expected a NetworkX graph"),
        ([(1, 2, 3, 4)], {}, "item 0: expected"),
        (["ab"], {}, "item 0: expected"),
        ([([1], 2)], {}, "hashable"),
        ([(None, 2)], {}, "a name is missing"),
        (pd.DataFrame({"a": ["x", "y"], "b": ["y", None]}), {}, "row 1, .*the name is missing"),
        (pd.DataFrame({"a": ["x"], "b": ["y"], "often": [2]}), {}, 'weight="often" or max_gap="often"'),
        ({"x": ["y"]}, {}, "a dict needs"),
        ({"meetings": [], "people": {"x": 2}}, {}, "expected a list"),
        (nx.karate_club_graph(), {"names": "club"}, "the nodes 0 and 1 are both"),
        (pd.DataFrame(), {}, "found no table"),
        ([(1, 2)], {"time_limit": -1}, "'time_limit': expected a number of seconds"),
        ([(1, 2)], {"algorithm": "magic"}, "possible values: auto"),
        ([(1, 2)], {"weight": "a", "max_gap": "b"}, "cannot be used with"),
        ([(1, 2)], {"stability": 0.1}, "previous"),
        ([(1, 2)], {"person": 3}, "nobody is named"),
        ([(1, 2)], {"until": "2027-01-01"}, "add start=YYYY-MM-DD"),
    ],
)
def test_bad_input_is_a_value_error(graph, options, message):
    with pytest.raises(ValueError, match=message) as raised:
        solve(graph, **options)
    assert raised.type is ValueError


def test_files_fail_as_they_do_in_python():
    for attempt in (
        lambda: solve("absent.csv"),
        lambda: solve("team.csv", roster="absent.csv"),
        lambda: solve("team.csv", proof="absent/proof"),
        lambda: solve("team.csv").save("absent/rota.json"),
        lambda: verify("team.csv", solve("team.csv"), proof="absent"),
    ):
        with pytest.raises(FileNotFoundError, match="absent"):
            attempt()
    with pytest.raises(IsADirectoryError):
        solve("docs")
    Path("bad.csv").write_text("a,b,growth\nx,y,-1\n")
    with pytest.raises(ValueError, match='bad.csv: line 2, column "growth"'):
        solve("bad.csv")
    with pytest.raises(TypeError, match="unexpected keyword argument 'timelimit'"):
        polysched.solve("team.csv", timelimit=1)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_plain_weights_are_read_as_any_others_are(kind):
    edges = [(0, 1, 2), (1, "x", 0.1), ("x", 2, 1e-7), (2, 0, 1e3), (0, (3, 4), 5)]
    plain, typed = kind(), kind()
    plain.add_weighted_edges_from(edges)
    typed.add_weighted_edges_from((a, b, str(weight)) for a, b, weight in edges)
    assert solve(plain, algorithm="poly-greedy") == solve(typed, algorithm="poly-greedy")
    with pytest.raises(ValueError, match=r"edge \(1, 'x'\)"):
        solve(plain, max_gap="weight")


def test_a_polars_frame_is_read_by_its_columns():
    columns = {"a": [5, 6, 7], "b": [6, 7, 8], "weight": [0.1, 0.2, 0.3]}
    assert solve(pl.DataFrame(columns, schema_overrides={"weight": pl.Float32})) == solve(
        pd.DataFrame(columns)
    )
    assert weights(solve(pl.DataFrame([(5, 6, 1), (6, 7, 2)], orient="row"))) == weights(
        solve([(5, 6, 1), (6, 7, 2)])
    )
    meetings = pl.DataFrame({"who": [["Ada", "Bo"]], "every": [timedelta(days=1)]})
    options = {"roster": pl.DataFrame({"name": ["Bo"], "away": [date(2027, 1, 5)]}), "start": "2027-01-04"}
    result = solve(meetings, members="who", holidays=pl.Series([date(2027, 1, 6)]), **options)
    assert [day for day in range(4) if result.meetings_on(day)] == [0, 3]


def test_an_unknown_table_is_refused_by_name():
    class Sheet(list):
        columns = ("a", "b")

    with pytest.raises(ValueError, match=r"graph: a test_inputs.Sheet is not read"):
        solve(Sheet([(1, 2), (3, 4)]))
    with pytest.raises(ValueError, match=r"roster: a polars.LazyFrame is not read"):
        solve([(1, 2)], roster=pl.LazyFrame({"name": [1]}))


@pytest.mark.parametrize(
    "leave",
    [
        ("2027-01-05", "2027-01-08"),
        ["2027-01-05", date(2027, 1, 8)],
        (np.datetime64("2027-01-05"), np.datetime64("2027-01-08T09:00:00.000000000")),
    ],
)
def test_a_pair_of_dates_is_a_range_in_a_roster_as_in_holidays(leave):
    for absence in ({"holidays": [leave]}, {"roster": {"Bo": {"away": [leave]}}}):
        result = solve([("Ada", "Bo", 1)], max_gap=True, start=np.datetime64("2027-01-04T00:00"), **absence)
        days = np.arange("2027-01-04", "2027-01-10", dtype="M8[D]")
        assert [bool(result.meetings_on(day)) for day in days] == [True, False, False, False, False, True]


@pytest.mark.parametrize(
    "gap", [np.timedelta64(1, "W"), np.timedelta64(7, "D"), np.timedelta64(7, "D").astype("m8[ns]")]
)
def test_a_numpy_duration_is_a_gap(gap):
    for graph, options in (
        ([(0, 1, gap)], {"max_gap": True}),
        ({"meetings": [{"people": [0, 1], "max_gap": gap}]}, {}),
    ):
        result = solve(graph, slot=np.timedelta64(12, "h"), time_limit=np.timedelta64(1, "m"), **options)
        assert weights(result) == {frozenset([0, 1]): 14}


def test_members_may_hold_any_separator():
    people = ("Reed; Ana", "a|b", "x\ny", "Moss, Ben")
    meetings = pd.DataFrame({"who": [list(people), "Cy, Di"], "every": [7, 7]})
    result = solve(meetings, members="who")
    assert [one["people"] for one in result.meetings] == [people, ("Cy", "Di")]
    assert verify(meetings, result.to_frame(), members="who")


def test_weight_false_ignores_the_weights():
    graph = nx.Graph([(0, 1, {"weight": 5}), (1, 2, {"weight": 7})])
    for form in (graph, nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph)):
        assert weights(solve(form, weight=False)) == {frozenset([0, 1]): 1, frozenset([1, 2]): 1}
        assert max(weights(solve(form, weight=None)).values()) == 7


def test_an_os_error_has_its_number_and_file():
    for path, number in (("absent/rota.json", errno.ENOENT), ("docs", errno.EISDIR)):
        with pytest.raises(OSError) as raised:
            solve("team.csv").save(path)
        assert (raised.value.errno, raised.value.filename) == (number, str(Path(path).resolve()))


def test_type_hints_can_be_evaluated():
    for function in (
        solve,
        verify,
        density,
        polysched.simulate,
        polysched.crosscheck,
        polysched.Result.to_frame,
    ):
        assert "return" in typing.get_type_hints(function)


def test_messages_name_keywords_and_leave_the_callers_text_alone():
    with pytest.raises(ValueError, match='need slot="working-day"$'):
        solve([(0, 1, "3 working days")], max_gap=True)
    with pytest.raises(ValueError, match='^person: nobody is named "--seed on line 2"'):
        solve([(0, 1)], person="--seed on line 2")
    shown = str(solve(nx.complete_graph(30), algorithm="round-robin"))
    assert 'Use format="json" or csv for all, or person for one diary.' in shown


def test_a_column_of_lists_needs_no_keyword():
    meetings = pd.DataFrame({"Attendees": [["a; b", 1, 2], [1, 2]], "Every": [7, 7]})
    assert [one["people"] for one in solve(meetings).meetings] == [("a; b", 1, 2), (1, 2)]


def test_several_files_of_holidays(tmp_path):
    (tmp_path / "a.txt").write_text("05/01/2027")
    holidays = [tmp_path / "a.txt", pd.DataFrame({"date": ["2027-01-07"], "name": ["Closure"]})]
    result = solve(pinwheel=[1], start="2027-01-04", holidays=holidays, date_order="dmy")
    assert [len(result.meetings_on(f"2027-01-0{day}")) for day in range(4, 9)] == [1, 0, 1, 0, 1]
