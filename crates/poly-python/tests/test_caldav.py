"""The tutorial's calendar and its update, stored in a CalDAV server and expanded by another library."""

import socket
import subprocess
import sys
import time
from collections import defaultdict
from datetime import date
from http.client import HTTPConnection
from pathlib import Path

import icalendar
import pytest
import recurring_ical_events
from polysched import solve

EXAMPLES = Path(__file__).parents[3] / "docs/examples"
HOW = {"slot": "working-day", "roster": EXAMPLES / "people.csv", "holidays": EXAMPLES / "holidays.txt"}
COLLECTION = "/planner/team/"


@pytest.fixture
def server(tmp_path):
    """Sends a request to a Radicale of its own on the loopback address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    flags = ["--config=", f"--hosts=127.0.0.1:{port}", "--auth-type=none", "--logging-level=error"]
    process = subprocess.Popen(
        [sys.executable, "-m", "radicale", *flags, f"--storage-filesystem-folder={tmp_path}/dav"]
    )

    def send(method, path, body=None):
        connection = HTTPConnection("127.0.0.1", port, timeout=60)
        connection.request(
            method, path, body, {"Authorization": "Basic cGxhbm5lcjp4", "Content-Type": "text/calendar"}
        )
        response = connection.getresponse()
        content = response.read()
        connection.close()
        assert response.status < 300, content
        return content

    try:
        while process.poll() is None:
            try:
                send("MKCALENDAR", COLLECTION)
                break
            except ConnectionRefusedError:
                time.sleep(0.1)
        yield send
    finally:
        process.terminate()
        process.wait()


def store(server, result):
    """As a client imports: each UID is one resource, and replaces the one before."""
    events = defaultdict(list)
    for event in icalendar.Calendar.from_ical(result.to_text("ics")).walk("VEVENT"):
        events[str(event["UID"])].append(event)
    for uid, (event,) in events.items():
        calendar = icalendar.Calendar(version="2.0", prodid="test")
        calendar.add_component(event)
        server("PUT", f"{COLLECTION}{uid}.ics", calendar.to_ical())


def stored(server):
    calendar = icalendar.Calendar.from_ical(server("GET", COLLECTION))
    events = recurring_ical_events.of(calendar).between(date(2026, 1, 1), date(2028, 1, 1))
    held = [event for event in events if event.get("STATUS") != "CANCELLED"]
    return sorted((event.start, initials(event.get("DESCRIPTION", event["SUMMARY"]))) for event in held)


def initials(names):
    return sorted(filter(str.isupper, names))


def planned(result, first, end):
    days = map(date.fromordinal, range(first.toordinal(), end.toordinal()))
    return sorted((day, initials("".join(people))) for day in days for people in result.meetings_on(day))


@pytest.mark.filterwarnings("ignore::polysched.PolyschedWarning")
def test_an_update_leaves_the_old_past_and_the_new_future(server, tmp_path):
    january, march, may, end = date(2027, 1, 4), date(2027, 3, 1), date(2027, 5, 3), date(2028, 1, 1)
    meetings = (EXAMPLES / "meetings.csv").read_text(encoding="utf-8")
    first = solve(EXAMPLES / "meetings.csv", start=january, **HOW)
    store(server, first)
    assert stored(server) == planned(first, january, end)

    (tmp_path / "march.csv").write_text(meetings + '"Maya, Ivo",weekly,,\n', encoding="utf-8")
    second = solve(tmp_path / "march.csv", start=march, previous=first, **HOW)
    store(server, second)
    past = planned(first, january, march)
    assert past
    assert stored(server) == past + planned(second, march, end)

    # Ivo leaves again, and the weekly meetings become fortnightly.
    (tmp_path / "may.csv").write_text(meetings.replace(",weekly", ",fortnightly"), encoding="utf-8")
    third = solve(tmp_path / "may.csv", start=may, previous=second, **HOW)
    store(server, third)
    assert stored(server) == past + planned(second, march, may) + planned(third, may, end)
