"""Each example of the gallery shows what it claims to."""

from mpsc_core import optimum, solve
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import EXAMPLES


def shown(key):
    example = EXAMPLES[key]
    return example.network, run_recipe(example.network, example.recipe)


def moves(run, stage):
    return [step for step in run.steps if step.stage == stage and step.added]


def test_the_app_opens_on_a_dozen_sensors_where_both_stages_do_something():
    network, run = shown(next(iter(EXAMPLES)))
    assert len(network) == 12
    assert run.cost < 0.97 * solve(network, "ipk").cost < 0.94 * solve(network, "mst").cost
    assert len(moves(run, "es2")) >= 2


def test_ipk_beats_mst_by_a_longer_link():
    network, run = shown("ipk-wins")
    mst = solve(network, "mst")
    assert run.cost < 0.9 * mst.cost
    weights = [sum(network.weight(*ends) for ends in tree.edges) for tree in (run, mst)]
    assert weights[0] > weights[1]


def test_mst_beats_ipk():
    network, run = shown("mst-wins")
    assert {step.stage for step in run.steps} == {"ipk"}
    assert solve(network, "mst").cost < 0.9 * run.cost


def test_ipp_depends_on_its_root():
    network, run = shown("root")
    assert run == solve(network, "ipp", root=network.names.index("A"))
    assert solve(network, "ipp", root=network.names.index("G")).cost < 0.9 * run.cost


def test_sweep_helps():
    network, run = shown("sweep")
    assert moves(run, "sweep")
    assert run.cost < 0.9 * solve(network, "ipk").cost


def test_only_a_double_swap_helps():
    _, run = shown("double")
    assert moves(run, "es") == []
    assert len(moves(run, "es2")[0].added) == 2


def test_even_es2_misses_the_optimum():
    network, run = shown("es2-misses")
    best = optimum(network)
    assert EXAMPLES["es2-misses"].recipe.improve == ("es2",)
    assert best.proven
    assert best.cost < 0.95 * run.cost
