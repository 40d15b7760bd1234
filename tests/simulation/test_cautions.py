"""Warnings for what a travel leaves out, or strikes too hard."""

from tests.support import SHORT, fast


def said(*changes):
    return " ".join(fast(*changes)["warnings"])


def test_a_wheel_that_never_meets_a_listed_joint_is_named():
    assert said() == ""
    assert "L1 never meets J1" in said({"crane.wheelbase": "4.1 m"})
    beyond = {"runway.joints[1]": {"side": "right", "position": "30 m"}}
    assert all(own in said(SHORT, beyond) for own in ("L2 never meets J1", "R1, R2 never meet J2"))


def test_a_flat_that_never_comes_round_is_named():
    flat = {"wheels.faults": [{"wheel": "R2", "kind": "flat", "length": "20 mm"}]}
    assert "flat on R2 never" in said(SHORT, flat, {"travel.end": "0.4 m"})
    assert "flat on R2 never" not in said(SHORT, flat, {"travel.end": "0.8 m"})


def test_a_short_ramp_is_struck_like_a_step():
    ramp = {"runway.joints[0].kind": "ramp", "runway.joints[0].step": "6 mm"}
    assert "strikes the rail's edge" in said(SHORT, ramp, {"runway.joints[0].length": "25 mm"})
    assert "strikes the rail's edge" not in said(SHORT, ramp, {"runway.joints[0].length": "0.2 m"})
