"""A class on one server: clients that speak Streamlit's own protocol, without a browser each."""

import asyncio
import json
import time
from dataclasses import dataclass, field
from random import Random
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

from mpsc_core import Network, random_network, solve

SENSORS = 30


@dataclass
class Screen:
    """What one run of the Explore page sent."""

    player_id: str = ""
    scene: dict[str, Any] = field(default_factory=dict)
    buttons: dict[str, str] = field(default_factory=dict)
    messages: list[str] = field(default_factory=list)


@dataclass
class Lesson:
    """Seconds that students waited, and for each answer, the points sent and the scene received."""

    openings: list[float] = field(default_factory=list)
    edits: list[float] = field(default_factory=list)
    answers: list[tuple[list[list[float]], dict[str, Any]]] = field(default_factory=list)
    searched_throughout: bool = False

    def wrong_answers(self) -> int:
        """Count the scenes that are not the student's own network, solved."""
        return sum(
            list(map(list, zip(scene["x"], scene["y"], strict=True))) != points
            or scene["frames"][-1]["cost"] != solve(Network.from_points(points), "ipk", "es2").cost
            for points, scene in self.answers
        )


def hold_lesson(url: str, students: int, edits: int, think_seconds: float) -> Lesson:
    """Let all students open a network at once and then move sensors, during an exact solve.

    Before each edit a student thinks for a random time, `think_seconds` on average.
    """
    return asyncio.run(_lesson(url, students, edits, think_seconds))


async def _lesson(url: str, students: int, edits: int, think_seconds: float) -> Lesson:
    lesson = Lesson()
    async with _connected(url) as researcher:
        screen = await _run(researcher, "construct=ipk&random=uniform-400-1-2d")
        find = WidgetState(id=screen.buttons["Find the optimum"], trigger_value=True)
        await _run(researcher, "", find, until="The optimum lies between")
        search = asyncio.create_task(_listen(researcher))
        await asyncio.gather(
            *(_student(url, seed, edits, think_seconds, lesson) for seed in range(students))
        )
        lesson.searched_throughout = not search.done()
        search.cancel()
    return lesson


async def _student(url: str, seed: int, edits: int, think_seconds: float, lesson: Lesson) -> None:
    rng = Random(seed)
    network = random_network(SENSORS, seed)
    assert network.points is not None
    points = network.points.tolist()
    async with _connected(url) as socket:
        start = time.perf_counter()
        screen = await _run(socket, f"construct=ipk&improve=es2&random=uniform-{SENSORS}-{seed}-2d")
        lesson.openings.append(time.perf_counter() - start)
        lesson.answers.append((list(points), screen.scene))
        for number in range(1, edits + 1):
            await asyncio.sleep(rng.uniform(0, 2 * think_seconds))
            u = rng.randrange(SENSORS)
            x, y = points[u] = [rng.randrange(10_000), rng.randrange(10_000)]
            move = {"do": "move", "number": number, "name": network.names[u], "x": x, "y": y}
            state = WidgetState(id=screen.player_id, json_value=json.dumps({"actions": [move]}))
            start = time.perf_counter()
            screen = await _run(socket, "", state)
            lesson.edits.append(time.perf_counter() - start)
            lesson.answers.append((list(points), screen.scene))


def _connected(url: str) -> connect:
    stream = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
    return connect(stream, max_size=None, open_timeout=120, ping_interval=None, proxy=None)


async def _run(
    socket: ClientConnection, query: str, *changed: WidgetState, until: str = ""
) -> Screen:
    request = BackMsg()
    request.rerun_script.query_string = query
    request.rerun_script.widget_states.widgets.extend(changed)
    await socket.send(request.SerializeToString())
    return await _listen(socket, until)


async def _listen(socket: ClientConnection, until: str = "") -> Screen:
    """Read to the end of the page's run, or to a message that holds this text."""
    screen = Screen()
    while not (until and any(until in text for text in screen.messages)):
        data = await asyncio.wait_for(socket.recv(decode=False), 300)
        message = ForwardMsg.FromString(data)
        kind = message.WhichOneof("type")
        if kind == "script_finished" and message.script_finished == message.FINISHED_SUCCESSFULLY:
            break
        element = message.delta.new_element
        if element.HasField("exception") or 'role="alert"' in element.html.body:
            raise RuntimeError(f"A client was shown an error: {element}")
        if element.HasField("button"):
            screen.buttons[element.button.label] = element.button.id
        elif element.HasField("html"):
            screen.messages.append(element.html.body)
        elif element.HasField("bidi_component") and element.bidi_component.id.endswith("-player"):
            screen.player_id = element.bidi_component.id
            screen.scene = json.loads(element.bidi_component.json)["scene"]
    return screen
