"""Runs that would last a day, so that a test passes only if it can end them."""

import doctest
import multiprocessing
import re
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import networkx as nx
import polysched
import pytest
from polysched import PolyschedWarning, _options, simulate, solve, verify

HARD = [(a, b, 1 + (a * b + 7 * a + 3 * b) % 19) for a in range(30) for b in range(a)]
DAY = 86_400


def test_progress_improves_until_the_callback_has_had_enough():
    seen = []

    def watch(progress):
        seen.append((progress, threading.current_thread()))
        if progress.heat:
            raise StopIteration

    result = solve(HARD, time_limit=DAY, progress=watch)
    last, thread = seen[-1]
    assert last.lower_bound <= result.lower_bound <= result.heat <= last.heat
    assert thread is threading.current_thread() and not result.interrupted


@pytest.mark.parametrize("error", [ValueError("--seed on line 2"), ZeroDivisionError()])
def test_an_exception_of_the_callback_propagates(error):
    def fail(_):
        raise error

    with pytest.raises(type(error)) as raised:
        solve(HARD, time_limit=DAY, progress=fail)
    assert raised.value is error


def test_a_warning_as_an_error_ends_the_run():
    with pytest.raises(PolyschedWarning, match="self-loop"):
        solve([*HARD, (0, 0, 1)], time_limit=DAY)


def test_another_thread_runs_and_its_ctrl_c_returns_the_best_result():
    # A shell's background job starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    begun = threading.Event()

    def press():
        begun.wait()
        time.sleep(0.1)
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=press, daemon=True).start()
    with pytest.warns(PolyschedWarning, match="interrupted"):
        result = solve(HARD, time_limit=DAY, progress=lambda _: begun.set())
    assert result.interrupted and verify(HARD, result).faults == []
    assert not solve("team.csv").interrupted


def test_the_exception_of_another_signal_propagates():
    def ring(*_):
        raise TimeoutError

    before = signal.signal(signal.SIGALRM, ring)
    with pytest.raises(TimeoutError):
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        simulate(HARD, days=10**15)
    signal.signal(signal.SIGALRM, before)


def test_results_cross_processes():
    graphs = [nx.cycle_graph(size) for size in (4, 5)]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(solve, graphs) == list(map(solve, graphs))


def test_the_package_imports_no_other():
    code = "import polysched, sys; polysched.solve([(1, 2)]).save('a.csv'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"networkx", "pandas", "numpy", "typing_extensions"} & set(modules)


@pytest.mark.parametrize("name", ["solve", "verify", "density", "simulate", "crosscheck"])
def test_every_flag_is_a_documented_keyword(name, command):
    flags = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", command(f"{name} --help").stdout.decode(), re.MULTILINE)
    keywords = {flag.replace("-", "_").replace("from", "previous") for flag in flags} - {
        "help",
        "output",
        "format",
    }
    function = getattr(polysched, name)
    assert (
        keywords - function.__annotations__.keys() == getattr(_options, name.title()).__annotations__.keys()
    )
    assert keywords <= set(re.findall(r"\w+", function.__doc__ + solve.__doc__))


def test_the_command_has_the_exit_codes(command):
    lines = [
        "solve team.csv",
        "solve too-tight.csv",
        "solve absent.csv",
        "solve team.csv --max-period 1",
        "nonsense",
    ]
    assert [command(line).returncode for line in lines] == [0, 1, 2, 3, 2]
    assert command("--version").stdout.decode() == f"polysched {polysched.__version__}\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows when a handler is in place")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_makes_the_command_write_its_best(name, program):
    Path("hard.csv").write_text("a,b,growth\n" + "".join(f"{a},{b},{rate}\n" for a, b, rate in HARD))
    with subprocess.Popen([program, "solve", "hard.csv", f"--time-limit={DAY}", "-o", "best.json"]) as run:
        while run.poll() is None:
            caught = re.search(r"SigCgt:\s*(\w+)", Path(f"/proc/{run.pid}/status").read_text())[1]
            if int(caught, 16) >> (signal.SIGTERM - 1) & 1:
                break
            time.sleep(0.01)
        run.send_signal(getattr(signal, name))
    assert run.returncode == 0 and verify("hard.csv", "best.json").faults == []


def test_the_examples_run_as_shown(manual):
    # A fence would pass for the output of the example above it.
    page = doctest.DocTestParser().get_doctest(
        manual.read_text().replace("```", ""), {}, manual.name, None, 0
    )
    for failed, attempted in (doctest.DocTestRunner().run(page), doctest.testmod(polysched)):
        assert attempted > 0 and failed == 0
