"""A class on one server: clients that speak Streamlit's own protocol, without a browser each."""

import asyncio
import json
import time
from dataclasses import dataclass, field
from itertools import count
from random import Random
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

from mpsc_core import Network, random_network, solve

SENSORS = 30
DRAG_SECONDS = 0.2
"""A sensor that is being dragged is sent this often, or as soon as its last place is answered."""

_SEARCHING = "The optimum lies between"


@dataclass
class Lesson:
    """Seconds that students waited, and for each answer, the points sent and the data received."""

    openings: list[float] = field(default_factory=list)
    edits: list[float] = field(default_factory=list)
    drags: list[float] = field(default_factory=list)
    answers: list[tuple[list[list[float]], str]] = field(default_factory=list)
    searched_throughout: bool = False

    def wrong_answers(self) -> int:
        """Count the scenes that are not the student's own network, solved."""
        scenes = ((points, _scene(json.loads(data))) for points, data in self.answers)
        return sum(
            list(map(list, zip(scene["x"], scene["y"], strict=True))) != points
            or scene["frames"][-1]["cost"] != solve(Network.from_points(points), "ipk", "es2").cost
            for points, scene in scenes
        )


@dataclass
class Client:
    """One tab on Explore, and what it was last sent."""

    socket: ClientConnection
    query: str
    player_id: str = ""
    player_fragment: str = ""
    player_data: str = ""
    buttons: dict[str, str] = field(default_factory=dict)
    searching: bool = False
    polled: str = ""
    cached: set[str] = field(default_factory=set)

    async def run(self, *changed: WidgetState, fragment: str = "", search: bool = False) -> float:
        """Ask for a run of the page or of a fragment, and return the seconds until it ended.

        With `search`, wait only until the page says that a search is under way.
        """
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.fragment_id = self.query, fragment
        state.widget_states.widgets.extend(changed)
        state.cached_message_hashes.extend(self.cached)
        start = time.perf_counter()
        await self.socket.send(request.SerializeToString())
        await self.listen(search)
        return time.perf_counter() - start

    async def listen(self, search: bool = False) -> None:
        """Read to the end of the run; or with `search`, to a report from a search."""
        self.searching = False
        while not (search and self.searching):
            async with asyncio.timeout(300):
                message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            if message.metadata.cacheable:
                self.cached.add(message.hash)
            if not message.HasField("script_finished"):
                self._see(message)
            elif message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
                return

    def _see(self, message: ForwardMsg) -> None:
        element = message.delta.new_element
        if element.HasField("exception") or 'role="alert"' in element.html.body:
            raise RuntimeError(f"A client was shown an error: {element}")
        if element.HasField("button"):
            self.buttons[element.button.label] = element.button.id
        elif element.bidi_component.id.endswith("-player"):
            self.player_id, self.player_data = (
                element.bidi_component.id,
                element.bidi_component.json,
            )
            self.player_fragment = message.delta.fragment_id
        elif element.bidi_component.id.endswith("-poller"):
            self.polled = message.delta.fragment_id
        self.searching |= _SEARCHING in element.html.body


def hold_lesson(
    url: str,
    students: int,
    edits: int,
    think_seconds: float,
    dragging: int = 0,
    *,
    first: int = 0,
    searching: bool = True,
) -> Lesson:
    """Let all students open a network at once and then move sensors. An error on a page raises.

    Before each edit a student thinks for a random time, `think_seconds` on average. Meanwhile
    `dragging` more drag a sensor without a pause, and one more is `searching` for an optimum.
    Each has a network of their own, seeded from `first`.
    """
    lesson, seeds = Lesson(), count(first)

    async def hold() -> None:
        async with _connected(url) as socket, asyncio.TaskGroup() as group:
            others = []
            if searching:
                researcher = Client(socket, "construct=ipk&random=clustered-400-1-2d")
                await _start_search(researcher)
                others.append(group.create_task(_follow_search(researcher)))
            thinkers = [
                group.create_task(_student(url, next(seeds), lesson, edits, think_seconds))
                for _ in range(students)
            ]
            for _ in range(dragging):
                others.append(group.create_task(_student(url, next(seeds), lesson, None, 0)))
            await asyncio.wait(thinkers)
            lesson.searched_throughout = searching and not others[0].done()
            for task in others:
                task.cancel()

    asyncio.run(hold())
    return lesson


async def _start_search(client: Client) -> None:
    await client.run()
    find = WidgetState(id=client.buttons["Find the optimum"], trigger_value=True)
    await client.run(find, search=True)
    while not client.searching:
        await asyncio.sleep(0.2)
        await client.run(fragment=client.polled, search=True)


async def _follow_search(client: Client) -> None:
    """Return when the search has ended, asking for its progress as a browser does."""
    await client.listen()
    client.searching = True
    while client.polled and client.searching:
        await asyncio.sleep(1)
        await client.run(fragment=client.polled)


async def _student(
    url: str, seed: int, lesson: Lesson, edits: int | None, think_seconds: float
) -> None:
    """Open a network, then make this many edits; or if None, drag one sensor until cancelled."""
    rng = Random(seed)
    network = random_network(SENSORS, seed)
    assert network.points is not None
    points = network.points.tolist()
    start = time.perf_counter()
    async with _connected(url) as socket:
        client = Client(socket, f"construct=ipk&improve=es2&random=uniform-{SENSORS}-{seed}-2d")
        await client.run()
        lesson.openings.append(time.perf_counter() - start)
        lesson.answers.append((list(points), client.player_data))
        drag: dict[str, Any] = {"gesture": 1, "live": True} if edits is None else {}
        for number in count(1) if edits is None else range(1, edits + 1):
            await asyncio.sleep(rng.uniform(0, 2 * think_seconds))
            u = 0 if drag else rng.randrange(SENSORS)
            x, y = points[u] = [rng.randrange(10_000), rng.randrange(10_000)]
            move = {"do": "move", "number": number, "name": network.names[u], "x": x, "y": y} | drag
            state = WidgetState(id=client.player_id, json_value=json.dumps({"actions": [move]}))
            waited = await client.run(state, fragment=client.player_fragment)
            (lesson.drags if drag else lesson.edits).append(waited)
            lesson.answers.append((list(points), client.player_data))
            await asyncio.sleep(max(0, DRAG_SECONDS - waited) if drag else 0)


def _scene(data: dict[str, Any]) -> Any:
    """Return the scene in the player's data. The first release, a baseline, sends it unpacked."""
    return data.get("scene") or json.loads(data["all"]["written"]["scene"])


def _connected(url: str) -> connect:
    stream = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
    return connect(stream, max_size=None, open_timeout=120, ping_interval=None, proxy=None)
