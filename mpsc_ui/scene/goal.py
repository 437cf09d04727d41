"""The words with which the player first meets someone who has never heard of the problem."""

from mpsc_core import Network, Run
from mpsc_core.problem import PROBLEMS
from mpsc_core.registry import algorithm
from mpsc_ui.scene.ground import Json


def goal_of(run: Run) -> Json:
    """Return the sentence that states the problem, and a few terms with their meanings."""
    problem, network = PROBLEMS[run.problem], run.network
    if problem.two_way:
        link = "Both ends need that much, or no reply gets back."
    else:
        link = "Only the sender pays, and others may pass a message on."
    terms = [("Power", _power(network)), ("Link", f"{_weight(network)} {link}")]
    yardstick = algorithm(problem.baseline, problem.name)
    beaten = "The tree of least total weight. Another can need less power."
    terms.append((yardstick.title, beaten))
    return {"problem": problem.name, "text": problem.goal(network, run.root), "terms": terms}


def _power(network: Network) -> str:
    picks = "Each sensor picks one"
    if network.radio:
        picks += " level, and pays the mA that it draws"
    if network.points is None:
        return f"{picks}. The higher it is, the more sensors it reaches."
    shape = "range, which walls cut short" if network.walls else "range, the circle"
    return f"{picks}. It sets the sensor's {shape}, and serves every link within it."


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
    return f"Its weight is the power that it needs: {source}."
