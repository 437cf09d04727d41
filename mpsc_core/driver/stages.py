"""Running one algorithm: each of its moves is checked, explained, made and recorded."""

from collections.abc import Generator, Iterator

from mpsc_core.algorithm import Algorithm, Context, Move
from mpsc_core.driver.checks import Referee
from mpsc_core.driver.explain import explain
from mpsc_core.registry import algorithm
from mpsc_core.trace import Step, Why
from mpsc_core.tree import Links


def run_stage(
    state: Links,
    method: Algorithm | str,
    context: Context,
    repeat: bool = False,
    transcript: list[Move | str] | None = None,
) -> Iterator[Step]:
    """Run an algorithm, or the two-way one of that name, and yield its moves as steps.

    Raise AlgorithmError if a move is illegal, or if the problem is unsolved at the end.
    A `transcript` gets each move that is made, and last the algorithm's closing remark.
    """
    if isinstance(method, str):
        method = algorithm(method)
    referee = Referee(state, method)
    wanted_tries, passes = context.tries, 0
    while True:
        passes += 1
        changes, cost = state.changes, state.cost
        remark = yield from _run_pass(state, method, context, referee, transcript)
        # A pass that raises the cost is not repeated, or it might never end.
        if not (repeat and method.one_pass and state.changes > changes and state.cost <= cost):
            break
    referee.check_result()

    if not (isinstance(remark, str) and remark):
        remark = f"{method.title} has no more moves, so it stops."
    if transcript is not None:
        transcript.append(remark)
    if context.explain:
        if passes > 1:
            remark = f"Pass {passes} changed nothing, so {method.title} stops."
        if wanted_tries and context.tries <= 0:
            remark += f" Only the first {wanted_tries:,} rejected tries are shown."
        why = Why(remark, max(len(method.pseudocode) - 1, 0), closing=True)
        yield Step(method.name, (), (), state.cost, why)


def _run_pass(
    state: Links,
    method: Algorithm,
    context: Context,
    referee: Referee,
    transcript: list[Move | str] | None,
) -> Generator[Step, None, object]:
    """Yield the steps of one call of the algorithm, and return what it returns."""
    moves = referee.start(context)
    while True:
        try:
            yielded = next(moves)
        except StopIteration as stop:
            return stop.value
        move = referee.checked(yielded)
        why = explain(state, move) if context.explain else None
        if not move.rejected:
            powers = referee.make(move)
            if transcript is not None:
                transcript.append(move)
            yield Step(method.name, tuple(move.added), tuple(move.removed), state.cost, why, powers)
        elif context.tries > 0:
            context.tries -= 1
            yield Step(method.name, (), (), state.cost, why)
        if method.foreign:
            context.tick(None)
