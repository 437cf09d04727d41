"""What the lesson says and shows, slide by slide. Its numbers are all computed."""

from functools import cache

from mpsc_core.recipe import Recipe
from mpsc_core.teaching.examples import EXAMPLES, FIVE_POWERS, placed
from mpsc_core.teaching.study import STUDY, finished_rows, study_rows
from mpsc_core.teaching.theory.worst_cases import CASES, POLYGON
from mpsc_ui.lesson import pictures
from mpsc_ui.lesson.slides import Slide, View, circles, five_sensors, played
from mpsc_ui.scene import Json
from mpsc_ui.standalone import page_html

RESULTS = "Does it hold up?"
"""The chapter that needs the study."""


def chapters() -> dict[str, list[Slide]]:
    """Return the slides by chapter. The results have ours once the study has finished."""
    return {
        "The problem": _opening(),
        "Building a tree": _building(),
        "Improving it": _improving(),
        "How bad can it be?": _bounds(),
        "Changing the rules": _beyond(),
        RESULTS: _results(finished_rows() is not None),
    }


def slide_data() -> list[Json]:
    """Return the slides as `player/lesson/lesson.js` takes them."""
    return [
        {
            "key": slide.key,
            "chapter": chapter,
            "title": slide.title,
            "caption": slide.caption,
            "view": slide.view.name,
            "data": slide.view.data,
            "explorable": slide.view.explore is not None,
        }
        for chapter, slides in chapters().items()
        for slide in slides
    ]


def lesson_html() -> str:
    """Finish the study, and return the whole lesson as a page that needs no server."""
    study_rows()
    return page_html("The lesson", "lesson/offline.js", {"slides": slide_data()})


def _example(key: str, *, stage: int = 0, ask: bool = False, tries: bool = False) -> View:
    example = EXAMPLES[key]
    return played(example.network, example.recipe, stage=stage, ask=ask, tries=tries)


@cache
def _opening() -> list[Slide]:
    two, three = placed("0,0 4,0"), placed("0,0 4,0 4,3")
    return [
        Slide(
            "sensors",
            "Two sensors",
            "A **sensor** is a tiny computer with a radio and a battery. A has a reading to send "
            "to B, which is 4 metres away. For now, both radios are off.",
            circles(two, [(0, 0)], movable=[], links=[], answered=False),
        ),
        Slide(
            "range",
            "A range",
            "A is heard inside its circle, its **range**. A range of r takes a **power** of r², "
            "and power drains the battery. Drag the edge of A's circle out to B.",
            circles(two, [(4, 0), (16, 0)], movable=[0], links=[], answered=False),
        ),
        Slide(
            "one-way",
            "A one-way link",
            "B hears A, and answers “got it”. But B's range is too short, so this "
            "**acknowledgment** is lost, and A never knows. Drag B's circle out to A.",
            circles(two, [(16, 4), (16, 16)], movable=[1], links=[]),
        ),
        Slide(
            "two-way",
            "Two-way links",
            "So only **two-way links** count. A link's **weight** is the power that it needs at "
            "both ends. A message can hop through B to C: drag C's circle. Does B pay any more?",
            circles(three, [(16, 16, 1), (16, 16, 9)], movable=[2], links=[(0, 1), (1, 2)]),
        ),
        Slide(
            "total",
            "The total",
            "The **cost** is the total of all powers. These five are joined, but wastefully. Drag "
            f"the circles: can you join them for {sum(FIVE_POWERS['Cheapest'])}?",
            five_sensors("Wasteful", "Cheapest"),
        ),
        Slide(
            "problem",
            "That is the problem",
            "**Give each sensor a power, so that two-way links join all sensors, at the least "
            "total power.** Its name is Minimum Power Symmetric Connectivity, or MPSC. No known "
            "quick method always finds the least, but some get close. Go on to see them, or skip.",
            five_sensors("Cheapest", fixed=True),
        ),
    ]


@cache
def _building() -> list[Slide]:
    return [
        Slide(
            "mst",
            "A first idea: the lightest links",
            "To join all sensors takes a **tree** of links, and each sensor pays for its heaviest. "
            "The **minimum spanning tree** (MST) takes the lightest link that closes no cycle.",
            played(EXAMPLES["ipk-wins"].network, Recipe("mst")),
        ),
        Slide(
            "ipk",
            "IPK: pay only for the rise",
            "A power that is high already makes the next link cheap. **IPK** (incremental power, "
            "Kruskal) takes the link that **adds least** to the powers. Which is next, each time?",
            _example("ipk-wins", ask=True),
        ),
        Slide(
            "greedy",
            "Greedy is not optimal",
            "Other sensors, and the same rule. Each link is the cheapest at the time, yet IPK "
            "ends **above** the MST's cost. Which step would you take back?",
            _example("mst-wins"),
        ),
        Slide(
            "ipp",
            "IPP: grow one tree",
            "**IPP** (incremental power, Prim) prices links as IPK does, but grows a single tree "
            "from the square sensor. Here the weights are given, as in Park and Sahni's paper.",
            _example("weights", ask=True),
        ),
    ]


@cache
def _improving() -> list[Slide]:
    missed = EXAMPLES["es2-misses"]
    return [
        Slide(
            "sweep",
            "Sweep: adopt a neighbour",
            "A finished tree can be improved by a **swap**: one link in, one out. **Sweep** visits "
            "each sensor, and links it to any other in its range, in place of that one's link "
            "towards the root, if that saves.",
            _example("sweep", stage=1, tries=True),
        ),
        Slide(
            "es1a",
            "ES1a: add a link, drop one",
            "Any new link closes a **cycle**. **ES1a** (edge switch) tries each new link once, and "
            "drops the link of its cycle that leaves the least cost. That may be the new one.",
            _example("es1a", stage=1, tries=True),
        ),
        Slide(
            "es1b",
            "ES1b: drop a link, add one",
            "**ES1b** goes the other way round. It drops each link of the tree once, and joins the "
            "two parts again as cheaply as it can.",
            _example("es1b", stage=1, tries=True),
        ),
        Slide(
            "es2",
            "ES2: two at once",
            "Here no single swap saves anything, so ES, which makes the best one, is stuck. "
            "**ES2** also tries every swap of **two links at once**.",
            _example("double", stage=1),
        ),
        Slide(
            "optimum",
            "Even ES2 can miss",
            "No swap of one or two links helps this tree. Yet an exact search, too slow for large "
            "networks, proves that a cheaper one exists: the **optimum**.",
            played(missed.network, missed.recipe, stage=2, beside_optimum=True),
        ),
        Slide(
            "best",
            "The optimum",
            "Here it is alone. G is a **hub**: its one high power serves several long links, and "
            "that pays off only when they all change together.",
            pictures.optimum_alone(missed.network, missed.recipe),
        ),
    ]


@cache
def _bounds() -> list[Slide]:
    example = EXAMPLES["ipk-wins"]
    return [
        Slide(
            "twice",
            "Never worse than twice the best",
            "Price each missing link at what it would add now, and find the cheapest way to "
            "finish. Watch **power spent (blue) + price to finish (green)**: it never rises.",
            pictures.proof(example.network, example.recipe),
        ),
        Slide(
            "figure-5",
            "Nearly twice: the paper's Figure 5",
            "Only the drawn links exist. Each top link is priced to tie with the bottom one, so "
            "IPK takes the top rail, whose weights **creep up to 2**.",
            pictures.worst_case(CASES["Figure 5"], (5, 0.01), (18, 0.01)),
        ),
        Slide(
            "figure-6",
            "IPK can halve the MST: Figure 6",
            "All rail links weigh 2. IPK stays on one rail, but the MST may **zigzag**, and then "
            "nearly every sensor needs a power of 2.",
            pictures.worst_case(CASES["Figure 6"], (5, 0.01), (18, 0.01)),
        ),
        Slide(
            "line",
            "The MST can cost double, too",
            "These sensors stand in close pairs. In the MST each must cross a long gap. In the "
            "optimum, **one of each pair** does that for both.",
            pictures.worst_case(CASES["Line"], (4, 0.1), (12, 0.03)),
        ),
    ]


@cache
def _beyond() -> list[Slide]:
    walled = EXAMPLES["wall"]
    unwalled = walled.network.with_walls([])
    return [
        Slide(
            "open-field",
            "In the open",
            "So far, a link's weight has been its length squared. Here is IPK's tree in an open "
            "field. What if a **wall** stood between C and D?",
            played(unwalled, walled.recipe, stage=1),
        ),
        Slide(
            "wall",
            "One wall changes the tree",
            "A link through the wall needs **ten times** the power, so nearer is no longer "
            "cheaper. This is why the paper allows any weights.",
            _example("wall", stage=1),
        ),
        Slide(
            "strong",
            "Without acknowledgments",
            "If no hop needs an answer, one-way links will do, as long as every sensor can reach "
            "every other: **strong connectivity**. Starting from the MST, who can turn down?",
            _example("strong", stage=1),
        ),
        Slide(
            "broadcast",
            "Broadcast",
            "Now only the square sensor has to reach everyone, and a listener pays nothing. "
            "**BIP** (broadcast incremental power) reaches one more sensor by the least rise.",
            _example("broadcast", ask=True),
        ),
        Slide(
            "polygon",
            "What acknowledgments can cost",
            "A two-way link across a gap is paid for at **both ends**. If one-way links will do, "
            "messages go round the polygon, and each gap is paid for **once**.",
            pictures.worst_case(POLYGON, (3, 0), (5, 0)),
        ),
    ]


@cache
def _results(finished: bool) -> list[Slide]:
    return [
        Slide(
            "results",
            "The paper's results, and ours",
            "On random networks, how much does each method **save on the MST's cost**?",
            pictures.results(STUDY, finished_rows() if finished else None),
        ),
        Slide(
            "end",
            "All together",
            "**Build** a tree by the least rise in power, then **improve** it by swaps: never "
            "worse than twice the optimum, and mostly close to it. Now try it in Practice.",
            played(EXAMPLES["tour"].network, EXAMPLES["tour"].recipe, stage=2, beside_optimum=True),
        ),
    ]
