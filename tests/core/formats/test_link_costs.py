import math

import numpy as np
import pandas as pd
import pytest

from tests.core.formats.reading import notes, read, refusal, weights, workbook

INF = math.inf
FORMS = {
    "list": "source,target,weight\nP,Q,5\nP,R,7.5\nQ,R,2",
    "other headings": "Cost (mW);From;To\n5;P;Q\n7,5;P;R\n2;Q;R",
    "numbered ends": "node1,node2,power\nP,Q,5\nP,R,7.5\nQ,R,2",
    "list with no header": "P Q 5\nP R 7.5\nQ R 2",
    "records": '{"nodes": [{"id": "P"}], "links": [{"source": "P", "target": "Q", "weight": 5},'
    '{"source": "P", "target": "R", "weight": 7.5}, {"source": "Q", "target": "R", "weight": 2}]}',
    "matrix": ",P,Q,R\nP,0,5,7.5\nQ,5,0,2\nR,7.5,2,0",
    "word in the corner": "Costs\nfrom/to;P;Q;R\nP;-;5;7,5\nQ;5;-;2\nR;7,5;2;-",
    "no corner": "P Q R\nP 0 5 7.5\nQ 5 0 2\nR 7.5 2 0",
    "labels on top": "P,Q,R\n0,5,7.5\n5,0,2\n7.5,2,0",
    "labels at the side": "P,0,5,7.5\nQ,5,0,2\nR,7.5,2,0",
    "columns in another order": ",R,P,Q\nP,7.5,0,5\nQ,2,5,0\nR,0,7.5,2",
    "upper triangle": ",P,Q,R\nP,,5,7.5\nQ,,,2\nR,,,",
    "lower triangle": ",P,Q,R\nP,0\nQ,5,0\nR,7.5,2,0",
    "workbook": workbook(
        [
            [],
            [None, None, *"PQR"],
            [None, "P", 0, 5, 7.5],
            [None, "Q", 5, 0, 2],
            [None, "R", 7.5, 2, 0],
        ]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_costs_are_powers_in_every_form(form):
    network = read(FORMS[form], exponent=4)
    assert (network.names, weights(network)) == (("P", "Q", "R"), [5, 7.5, 2])
    assert "powers" in notes(network)


@pytest.mark.parametrize("n", [2, 3, 4, 5, 12])
@pytest.mark.parametrize("labelled", [False, True])
def test_matrices_as_pandas_writes_them(n, labelled):
    upper = np.triu(np.random.default_rng(n).integers(1, 99, (n, n)), 1)
    frame = pd.DataFrame(upper + upper.T)
    for text in (frame.to_csv(index=labelled, header=labelled), frame.to_json(orient="values")):
        assert weights(read(text)) == upper[np.triu_indices(n, 1)].tolist()


def test_a_matrix_may_be_labelled_like_axes():
    assert weights(read(",x,y,z\nx,0,5,7\ny,5,0,2\nz,7,2,0")) == [5, 7, 2]


@pytest.mark.parametrize("text", ["from,to,cost\nP,Q,5\nQ,P,8\nQ,R,2", "0,5,inf\n8,0,2\n,2,0"])
def test_the_larger_direction_counts(text):
    network = read(text)
    assert weights(network) == [8, INF, 2]
    assert "the larger value is used" in notes(network)


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("0 5 0\n5 0 2\n0 2 0", [5, 0, 2], "needs no power, for 1 pair"),
        ("u,v,w\n007,7,5\n7,7,1\n7,8,2\n007,8,", [5, INF, 2], "no weight (line 5)"),
        ("u,v,w\nP,Q,5\nP,Q,6", [6], "1 link came again"),
    ],
)
def test_assumptions_are_noted(text, expected, note):
    network = read(text)
    assert weights(network) == expected
    assert note in notes(network)


def test_numbered_links_with_no_header_can_be_picked():
    network = read("1 2 5\n1 3 4\n2 3 1", columns={"source": 1, "target": 2, "weight": 3})
    assert weights(network) == [5, 4, 1]


def test_planar_settles_that_a_small_square_holds_positions():
    assert read("0 5\n5 0", coordinates="planar").weight(0, 1) == 50


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("source,target,cost\nP,Q,-70", 'Line 2, column "cost": "-70" is negative'),
        ("source,target,weight\nP,Q,1\nR,S,1", "disconnected"),
        ("source,target,weight\nP,Q,1\nQ,R,", "disconnected"),
        ("source,target,weight\nP,Q,much", "Line 2"),
        ("source,target\nP,Q", "weight"),
        ("source,target,hops,delay\nP,Q,1,2", "weight"),
        (",P,Q,R\nP,0,5,7\nQ,5,0,oops\nR,7,2,0", "Line 3, column 4"),
        (",P,Q,R\nP,0,5,7\nQ,5,0\nR,7,2,0", "Line 3 has 2 weights"),
        (",P,Q,R\nP,0,5,7\nQ,5,0,2", "3 columns but only 2 rows"),
        (",P,Q,R\nP,0,5,7\nQ,5,0,2\nS,7,2,0", "labels"),
        (",P,Q,R,S\n" + "".join(f"{name},1,1,1,1,1\n" for name in "PQRST"), "a label for only 4"),
        ("P,Q,R\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0", "a label for only 3"),
        ("0,5,-7\n5,0,2\n-7,2,0", "Line 1, column 3"),
    ],
)
def test_broken_costs_are_refused(text, message):
    assert message in refusal(text)
