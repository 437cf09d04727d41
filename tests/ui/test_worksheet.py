import re
from decimal import Decimal
from xml.etree import ElementTree

import pytest

from mpsc_core import InputError, Network, random_network
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.worksheet import worksheet_html, worksheet_refusal

LINE = Network.from_points([(0, 0), (1, 0), (3, 0)])


def sheet(network, recipe):
    """Return the body, and the cells of the weights, the empty table and the answers."""
    text = re.search(r"<body>.*</body>", worksheet_html(network, recipe), re.DOTALL)[0]
    body = ElementTree.fromstring(text)
    tables = [[[c.text or "" for c in row] for row in t.iter("tr")] for t in body.iter("table")]
    return body, *tables


def value(text):
    return Decimal(text.replace(",", "").replace("−", "-"))


def test_three_sensors_worked_by_hand():
    body, weights, empty, answers = sheet(LINE, Recipe("ipk"))
    assert weights[1:] == [["A", "", "1", "9"], ["B", "1", "", "4"], ["C", "9", "4", ""]]
    assert empty == [
        ["Step", "Link", "Added cost", "A", "B", "C", "Total"],
        ["1", *[""] * 6],
        ["2", *[""] * 6],
    ]
    assert answers[1:] == [
        ["1", "A–B", "2", "1", "1", "0", "2"],
        ["2", "B–C", "7", "1", "4", "4", "9"],
    ]
    question, solution = body
    labels = [[t.text for t in page.iter("text") if t.get("class") == "weight"] for page in body]
    assert (sorted(labels[0]), labels[1]) == (["1", "4", "9"], ["1", "4"])
    assert "The cost is 9." in "".join(solution.itertext())
    assert "cost is" not in "".join(question.itertext())


UNEVEN = Network.from_weights([[0, 2, 9], [5, 0, 3], [4, 7, 0]], directed=True)


@pytest.mark.parametrize(
    ("network", "recipe", "unit"),
    [
        *((EXAMPLES[k].network, EXAMPLES[k].recipe, 1) for k in ("tour", "weights", "wall")),
        *((EXAMPLES[k].network, EXAMPLES[k].recipe, 1) for k in ("strong", "broadcast")),
        (random_network(9, 3), Recipe("mst", ("es2",)), 1e6),
        (random_network(9, 3), Recipe("stars", ("sweep",), problem="strong"), 1e6),
        (UNEVEN, Recipe("ipk"), 1),
        (UNEVEN, Recipe("bip", root=2, problem="broadcast"), 1),
    ],
)
def test_the_answers_follow_from_the_printed_weights_alone(network, recipe, unit):
    _, weights, empty, answers = sheet(network, recipe)
    names = weights[0][1:]
    printed = {(row[0], v): row[k] for row in weights[1:] for k, v in enumerate(names, 1)}
    for (u, v), text in printed.items():
        if u != v:
            exact = network.weight(names.index(u), names.index(v)) / unit
            assert float(text.replace("–", "inf").replace(",", "")) == pytest.approx(
                exact, abs=0.006
            )

    def arcs(text):
        links = re.findall(r"(\w)([–→])(\w)", text)
        return {(u, v) for u, _, v in links} | {(v, u) for u, sign, v in links if sign == "–"}

    held, before = set(), 0
    for _, change, added, *powers, total in answers[1:]:
        new, _, dropped = change.partition("drop")
        held = held - arcs(dropped) | arcs(new)
        needed = [max((value(printed[a]) for a in held if a[0] == u), default=0) for u in names]
        assert list(map(value, powers)) == needed
        assert value(total) == sum(needed) == before + value(added)
        before = value(total)
    assert float(before) * unit == pytest.approx(run_recipe(network, recipe).cost, rel=1e-3)
    assert len(empty) == len(answers) + 2 * bool(recipe.improve)


def test_a_tie_is_named_with_its_rule_and_names_stay_text():
    square = Network.from_points([(0, 0), (2, 0), (0, 2)], names=["<b>", "$rows", "&"])
    body, weights, *_ = sheet(square, Recipe("mst"))
    assert weights[0] == ["", "<b>", "$rows", "&"]
    assert "In a tie, the earlier sensors go first." in "".join(body[0].itertext())
    assert "Step 1 is a tie" in "".join(body[1].itertext())


def test_what_cannot_be_done_by_hand_is_refused_with_the_reason():
    assert worksheet_refusal(random_network(12), Recipe()) == ""
    assert "ILS draws random numbers" in worksheet_refusal(LINE, Recipe("ipk", ("ils",)))
    with pytest.raises(InputError, match="from 2 to 12 sensors, not 13"):
        worksheet_html(random_network(13), Recipe())
