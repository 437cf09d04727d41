"""Beat the heuristic."""

import streamlit as st

from mpsc_core.teaching.practice.building import RIVALS, Building
from mpsc_core.teaching.practice.puzzles import PUZZLES
from mpsc_core.words import counted, listing
from mpsc_ui.address import number
from mpsc_ui.practice import progress
from mpsc_ui.practice.controls import BOARD, link_picker, show_map, show_reply
from mpsc_ui.shell.board import take_picks
from mpsc_ui.shell.notices import reported
from mpsc_ui.shell.ranking import cost_bars
from mpsc_ui.shell.session import explore_button, write_address
from mpsc_ui.shell.tab import linked, remembered
from mpsc_ui.shell.widgets import kept
from mpsc_ui.workspace import Draft, Workspace


def _linked_puzzle() -> int:
    """Return the puzzle that the address names, or the first, counting from 1."""
    with reported("This link is damaged, so another puzzle is shown."):
        return number(linked(), "puzzle", 1, 1, len(PUZZLES))
    return 1


def show(workspace: Workspace) -> None:
    """Show the puzzle."""
    picture, side = st.columns([5, 3], gap="medium")
    chosen = kept(
        side.selectbox,
        "Puzzle",
        remembered("puzzle link", _linked_puzzle),
        key="puzzle",
        options=range(1, len(PUZZLES) + 1),
        format_func=lambda k: f"Puzzle {k} of {len(PUZZLES)}: {PUZZLES[k - 1].title}",
        label_visibility="collapsed",
        filter_mode=None,
    )
    puzzle, frame = PUZZLES[chosen - 1], f"puzzle {chosen}"
    building = progress.game(frame, lambda: Building(puzzle.network), Building.resume)
    take_picks(BOARD, frame, building.pick)
    progress.note(frame, building.forest.links())

    with picture:
        show_map(building.forest, building.links, building.reply, frame)
    with side:
        st.markdown(f"Join all sensors for the least total power. {puzzle.challenge}")
        st.subheader(_standing(building))
        _ranking(building)
        show_reply(building.reply)
        with st.container(horizontal=True, gap="xsmall"):
            st.button("Hint", icon=":material/lightbulb:", on_click=building.hint)
            st.button(
                "Undo",
                icon=":material/undo:",
                on_click=building.undo,
                disabled=not building.history,
            )
            st.button("Clear", on_click=building.start_from, args=([],))
            title, run = next(iter(building.rivals.items()))
            st.button(f"Start from {title}", on_click=building.start_from, args=(run.edges,))
        left, right = st.columns([4, 3], gap="xsmall")
        with left:
            link_picker(building.forest, frame, building.pick)
        with right:
            explore_button(RIVALS[-1], Draft(puzzle.network, "File", frame))
    write_address(workspace, {"part": "beat", "puzzle": str(chosen)}, with_network=False)


def _standing(building: Building) -> str:
    forest = building.forest
    if not forest.spanning:
        return f"{counted(len(forest.network) - 1 - forest.link_count, 'link')} to go"
    if building.solved:
        return "Optimal! No tree is cheaper."
    beaten = [title for title, run in building.rivals.items() if forest.cost < run.cost]
    gap = f"{forest.cost / building.best.cost - 1:.1%} above the optimum"
    return f"You beat {listing(beaten)}; {gap}" if beaten else gap


def _ranking(building: Building) -> None:
    """Show the costs, cheapest first. An unfinished tree comes last."""
    forest = building.forest
    you = "You" if forest.spanning else "You, so far"
    costs = {you: forest.cost, "Proven optimum": building.best.cost}
    costs |= {title: run.cost for title, run in building.rivals.items()}
    ranked = {name: cost for name, cost in costs.items() if name != you or forest.spanning}
    ranks = {name: str(1 + sum(c < cost for c in ranked.values())) for name, cost in ranked.items()}
    order = sorted(costs, key=lambda name: (name not in ranked, costs[name]))
    cost_bars({name: costs[name] for name in order}, {you: "–"} | ranks, you, "Rank, tree and cost")
