"""The words with which the player first meets someone who has never heard of the problem."""

from mpsc_core import Network, Run
from mpsc_core.problem import PROBLEMS
from mpsc_core.registry import algorithm
from mpsc_ui.scene.ground import Json


def goal_of(run: Run) -> Json:
    """Return the sentence that states the problem, and a few terms with their meanings."""
    problem, network = PROBLEMS[run.problem], run.network
    if problem.two_way:
        link = "It is two-way if both ends have that much. A one-way link gets no reply."
    else:
        link = "Only the sender pays, and others may pass a message on."
    terms = [("Power", _power(network)), ("Link", f"{_weight(network)} {link}")]
    yardstick = algorithm(problem.baseline, problem.name)
    terms.append((yardstick.title, "Minimum spanning tree: the answer to beat."))
    return {"problem": problem.name, "text": problem.goal(network, run.root), "terms": terms}


def _power(network: Network) -> str:
    picks = "Each sensor picks one"
    if network.radio:
        picks += " level, and pays the mA that it draws"
    if network.points is None:
        return f"{picks}. The higher it is, the more sensors it reaches."
    shape = "range, which walls cut short" if network.walls else "circle, its range"
    return f"{picks}. The higher it is, the wider the sensor's {shape}."


def _weight(network: Network) -> str:
    if network.radio:
        source = "the mA of the lowest level that carries it"
    elif network.exponent is None:
        source = "given for each link"
    else:
        raised = {1.0: "", 2.0: " squared", 3.0: " cubed"}
        source = "its length" + raised.get(network.exponent, f" raised to {network.exponent:g}")
    if network.directed:
        source += ", each way apart"
    elif network.walls and not network.radio:
        source += ", or more through a wall"
    return f"The power that it needs is its weight: {source}."
