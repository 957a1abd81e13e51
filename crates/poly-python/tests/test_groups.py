import pickle
from itertools import combinations

import networkx
import polysched
import pytest
from polysched import solve, verify

NINE = range(9)


def test_groups_hold_the_callers_nodes():
    result = solve(networkx.complete_graph(9), group_size=3)
    assert (result.status, result.heat, result.lower_bound, result.period) == ("optimal", 4, 4, 4)
    met = [two for groups in result.groups for group in groups for two in combinations(sorted(group), 2)]
    assert sorted(met) == list(combinations(NINE, 2))
    assert repr(result) == "<Groups: optimal, heat 4, lower bound 4, period 4>"
    assert "Round 4" in str(result) and "Who has met whom" in result._repr_html_()


def test_an_event_keeps_people_apart_and_carries_on():
    rules = {"everyone": True, "group_size": (3, 3), "apart": [(0, 1)]}
    first = solve(NINE, rounds=2, **rules)
    assert (first.met, first.upper_bound, first.heat) == (18, 18, None)
    assert not any({0, 1} <= set(group) for groups in first.groups for group in groups)
    for previous in (first, first.groups, first.to_frame(), first.to_dict()):
        assert solve(NINE, rounds=1, previous=previous, **rules).met > 18
        assert verify(NINE, previous, rounds=2, **rules)
    assert "a group of 3" in verify(NINE, first, everyone=True, group_size=2).text


@pytest.mark.filterwarnings("ignore:everyone reads only the names")
def test_files_are_those_of_the_command(command):
    result = solve("guests.csv", everyone=True, roster="guests.csv", group_size="3-4", rounds=2)
    line = "solve guests.csv --everyone --roster guests.csv --group-size 3-4 --rounds 2"
    assert result.to_text("zoom", round=2) == command(f"{line} --format zoom --round 2").stdout.decode()
    assert str(result.to_frame(start="2027-01-04")["date"].max().date()) == "2027-01-05"
    assert pickle.loads(pickle.dumps(result)) == result


def test_refusals_name_keywords():
    with pytest.raises(ValueError, match="rounds needs group_size"):
        solve(NINE, everyone=True, rounds=2)
    with pytest.raises(ValueError, match="item 1.*not in the instance"):
        solve(NINE, everyone=True, group_size=3, apart=[(0, 1), (2, 12)])
    with pytest.raises(ValueError, match="proof does not apply"):
        solve(NINE, everyone=True, group_size=3, proof="out.proof")


def test_the_density_takes_a_group_size():
    found = polysched.density(networkx.complete_graph(3), group_size=3)
    assert (found.value, found.matchings) == (1, [{"weight": 1, "groups": [(0, 1, 2)]}])
