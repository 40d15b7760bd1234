"""The solvers against one another, and against themselves at finer settings."""

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.simulation.running import peaks
from cranesim.solvers import runge_kutta, scipy_methods
from cranesim.solvers.equations import Equations
from tests.support import (
    BOGIES,
    GIRDERS,
    HEIGHTS,
    SHORT,
    WORKSHOP,
    command,
    example,
    fast,
    samples,
    stand,
    wheel_figures,
    workshop,
)

METHODS = ["RK45", "Radau", "BDF", "LSODA", "fast"]
EVERYTHING = BOGIES | GIRDERS | HEIGHTS | {
    "runway.rail": "A65",
    "runway.pad.modulus": "600 N/mm^2",
    "runway.girders.seat_stiffness": "500 kN/mm",
    "wheels.faults": [{"wheel": "R3", "kind": "flat", "length": "25 mm", "position": "-1.5 m"}],
    "travel": {"speed": "1 m/s", "start": "-0.22 m", "end": "0 m"}
    | {"deceleration": "4 m/s^2", "settling_time": "0.02 s"},
    "solver.mode_cutoff": "400 Hz",
}  # fmt: skip


def assert_agree(ours, theirs, tolerance):
    scale = wheel_figures(theirs, "peak")
    for name in ("peak", "minimum", "axle_box_peak"):
        assert wheel_figures(ours, name) / scale == approx(
            wheel_figures(theirs, name) / scale, abs=tolerance
        ), name
    assert ours["girder_moment"]["peak"] == approx(theirs["girder_moment"]["peak"], rel=tolerance)
    assert ours["rope"]["peak"] == approx(theirs["rope"]["peak"], rel=3 * tolerance)


@pytest.mark.parametrize(
    "crane", [SHORT | {"travel.end": "0.35 m"}, EVERYTHING], ids=["plain", "every part"]
)
@pytest.mark.parametrize("method", METHODS)
def test_all_methods_agree(method, crane):
    assert_agree(peaks(workshop(crane), method), peaks(workshop(crane), "DOP853"), 2e-3)


@pytest.mark.parametrize("method", ["Radau", "BDF", "LSODA", "fast"])
@pytest.mark.parametrize(
    "joint",
    [{"gap": "6 mm"}, {"kind": "welded", "length": "20 mm", "height": "0.15 mm"}],
    ids=["gap", "weld"],
)
def test_no_solver_steps_over_a_small_joint_after_a_long_calm(method, joint):
    layout = {
        "runway.joints": [{"side": "left", "position": "2 m"} | joint],
        "solver.mode_cutoff": "400 Hz",
        "travel.end": "0.28 m",
    }
    near = peaks(workshop(layout, {"travel.start": "0.2 m"}), "DOP853")
    assert near["wheels"]["L1"]["dynamic_factor"] > 1.1
    assert peaks(workshop(layout, {"travel.start": "-7 m"}), method)["worst"]["peak"] == approx(
        near["worst"]["peak"], rel=2e-3
    )


@pytest.mark.parametrize("tonnes", range(1, 9))
def test_bdf_strides_through_a_calm(tonnes):
    """Whether rounding upsets its iteration differs from one crane to the next."""
    calm = {"travel.start": "-7 m", "travel.end": "-1 m", "trolley.position": f"{tonnes} m"}
    standing = stand(workshop(calm, {"hoist.payload": f"{tonnes} t"}))
    times = samples(standing.model.system, standing.rest, "BDF")[0]
    assert len(times) < 1.2 * times[-1] / 0.01  # its longest step


def test_results_converge_with_modes():
    found = [
        fast(SHORT, {"solver.mode_cutoff": f"{hertz} Hz"})["wheels"]["L1"]["axle_box_peak"]
        for hertz in (400, 2500, 5000, 10000)
    ]
    errors = np.abs(np.array(found[:-1]) / found[-1] - 1)
    assert errors[0] > errors[1] > errors[2]
    assert errors[1] < 0.007


@pytest.mark.parametrize("method", ["RK45", "fast"])
def test_results_converge_with_the_tolerance(method):
    def history(solver, tolerance):
        return cranesim.simulate(
            workshop(SHORT, {"travel.end": "0.3 m", "solver.tolerance": tolerance}), solver
        )["girder_moment"]

    exact = history("fast" if method == "RK45" else "DOP853", 1e-11)
    coarse, fine = (
        np.abs(history(method, tolerance) - exact).max() / exact.max() for tolerance in (1e-3, 1e-8)
    )
    assert fine < min(coarse, 3e-4)


@pytest.mark.parametrize("seed", range(12))
def test_fast_agrees_with_scipy_on_random_cranes(seed):
    rng = np.random.default_rng(seed)
    span, way = rng.uniform(8, 25), rng.choice([-1, 1])
    joints = [
        {
            "side": side,
            "position": f"{way * (1.75 + rng.uniform(0.05, 0.1))} m",
            "gap": f"{rng.uniform(0, 20)} mm",
            "step": f"{rng.uniform(-3, 3)} mm",
        }
        for side in ("left", "right")
    ]
    crane = workshop(
        {
            "crane.span": f"{span} m",
            "crane.girders.count": int(rng.integers(1, 3)),
            "crane.girders.second_moment": f"{1e-6 * span**3 * rng.uniform(0.3, 1)} m^4",
            "trolley.position": f"{span * rng.uniform(0.1, 0.9)} m",
            "hoist.payload": f"{rng.choice([0, 2, 8])} t",
            "wheels.diameter": f"{rng.uniform(0.2, 0.7)} m",
            "wheels.mass": f"{rng.uniform(30, 300)} kg",
            "axle_box": {
                "bearing": str(rng.choice(["1318", "22216", "2726", "316"])),
                "stiffness_factor": 10 ** rng.uniform(-1.5, 1),
            },
            "runway.rail": str(rng.choice(["A55", "60x40"])),
            "runway.joints": joints,
            "travel": {"speed": f"{rng.uniform(0.7, 2.5)} m/s", "end": f"{way * 0.3} m"},
        }
    )
    # A bearing that rattles in flight magnifies DOP853's own error to 0.8 % at its default.
    converged = peaks(crane.replace({"solver.tolerance": 1e-8}), "DOP853")
    assert_agree(peaks(crane, "fast"), converged, 5e-3)


def test_peaks_do_not_depend_on_the_stored_rate():
    coarse, fine = (
        cranesim.simulate(workshop(SHORT, {"solver.sample_rate": rate}), "fast")
        for rate in ("100 Hz", "200 kHz")
    )
    assert coarse.summary()["worst"] == fine.summary()["worst"]
    assert fine["wheel_force"].max() == approx(fine.summary()["worst"]["peak"], rel=2e-4)
    assert coarse["wheel_force"].max() < 0.9 * fine["wheel_force"].max()


def test_fast_notices_when_its_iteration_fails():
    def wall(_, loads):  # free play ends at a stop that no step is short enough for
        return loads / 1e22

    crane = workshop(
        SHORT,
        {
            "axle_box.clearance": "0.2 mm",
            "runway.joints[0].step": "-6 mm",
            "travel.speed": "3 m/s",
            "axle_box.damping": "0 N*s/m",
            "wheels.faults": [{"wheel": "L1", "kind": "offset", "height": "0 mm"}],
        },
    )
    with pytest.raises(cranesim.RunError, match=r"stopped at t = .* x = .*fast"):
        cranesim.simulate(crane, "fast", law=wall)


def test_a_failed_scipy_run_says_when_and_where_and_leaves_no_file(monkeypatch, tmp_path):
    rates = Equations.rates
    monkeypatch.setattr(scipy_methods, "with_compiled_stages", lambda method, _: method)
    monkeypatch.setattr(
        Equations, "rates", lambda self, t, y: rates(self, t, y) * (np.nan if t > 0.1 else 1)
    )
    with pytest.raises(cranesim.RunError, match=r"stopped at t = 0\.(1000|099).* x = 0\.30"):
        cranesim.simulate(workshop(SHORT), output="run.h5")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("method", ["DOP853", "RK45"])
def test_compiled_stages_give_what_scipys_own_loop_does(method, monkeypatch):
    standing, calls, rates = stand(workshop(SHORT, GIRDERS)), [], Equations.rates
    monkeypatch.setattr(Equations, "rates", lambda *own: calls.append(1) or rates(*own))
    ours = samples(standing.model.system, standing.rest, method)[2]
    few = len(calls)
    monkeypatch.setattr(scipy_methods, "with_compiled_stages", lambda method, _: method)
    theirs = samples(standing.model.system, standing.rest, method)[2]
    assert ours == approx(theirs, abs=1e-7 * np.abs(theirs).max())
    assert few < (len(calls) - few) / 4


@pytest.mark.parametrize("method", ["DOP853", "RK45"])
def test_samples_within_a_step_are_those_of_scipys_own_interpolant(method, monkeypatch):
    standing = stand(workshop(SHORT, GIRDERS, {"travel.end": "0.3 m"}))
    with monkeypatch.context() as patch:
        patch.delattr(runge_kutta, "by_dense_output")
        times, ours, _ = samples(standing.model.system, standing.rest, method)
    monkeypatch.setattr(
        scipy_methods, "by_weights", lambda *own: runge_kutta.by_dense_output(own[2])
    )
    same, theirs, _ = samples(standing.model.system, standing.rest, method)
    assert np.array_equal(times, same)
    assert np.all(np.abs(ours - theirs) <= 1e-8 * np.abs(theirs).max(axis=0))


def test_the_thin_factors_give_the_whole_matrix():
    standing = stand(example("ladle-crane"))
    own = Equations(standing.model.system, standing.rest)
    size, linear = standing.model.system.size, own.linear
    product = linear.effects[:, :size].T @ linear.causes
    product[:, : 2 * size] -= np.hstack([np.diag(row) for row in linear.alone])
    assert np.all(abs(product - own.acceleration) <= 1e-9 * abs(own.acceleration).max(axis=0))
    assert len(linear.causes) < size / 4


def test_a_run_that_will_be_slow_says_so_before_its_first_step(monkeypatch):
    def first_step(*_):
        raise cranesim.RunError("stepping began")

    monkeypatch.setattr(scipy_methods, "_between_stops", first_step)
    stiff = command(
        "run", WORKSHOP, "--set", "axle_box.law=linear", "--set", "axle_box.stiffness=1e15 N/m"
    )
    assert stiff.stderr.index("will be slow") < stiff.stderr.index("stepping began")
    assert "--solver fast" in stiff.stderr
    assert "slow" not in command("run", WORKSHOP).stderr
