"""The parts' rows and signals, against statics."""

from dataclasses import dataclass

import pytest
from pytest import approx

from cranesim.model import crane
from cranesim.model.part import Part
from cranesim.model.parts import PARTS, Bridge
from cranesim.model.signals import Signal
from cranesim.plant.loading import plant_of
from cranesim.solvers.statics import equilibrium
from tests.support import BOGIES, G, example, workshop

MASS = 2 * 16.5 * 190 + 2 * 3.5 * 140 + 4 * 130 + 2000 + 5050  # of the workshop crane, loaded


def at_rest(scenario, kinds=PARTS):
    plant = plant_of(scenario)
    model = crane.model_of(plant, plant.crane.axle_box.spring, kinds=kinds)
    outputs = equilibrium(model.system).outputs
    return model, lambda signal: signal.scale * outputs[signal.columns]


@pytest.mark.parametrize("law", ["hertz", "rigid"])
@pytest.mark.parametrize(("change", "more"), [({}, 0), (BOGIES, 4 * 200 + 4 * 130)])
def test_each_signal_reads_its_own_columns(law, change, more):
    model, read = at_rest(workshop(change, {"axle_box.law": law, "runway.joints": None}))
    wheels = read(model.wheels.force)
    assert wheels == approx((MASS + more) * G / len(wheels))
    assert read(model.axle_boxes.force) == approx(wheels - 130 * G)
    assert read(model.rope.force) == approx([5050 * G])
    moment = G * (190 * 16.5**2 / 8 + 7050 / 4 * (8.25 - 0.6))
    assert read(model.girders.moment) == approx([moment] * 2)
    assert read(model.girders.stress) == approx([moment / 5.2e-3] * 2)


def test_a_crane_has_only_the_signals_of_its_own_parts():
    plain, _ = at_rest(workshop({"crane.girders.section_modulus": None}))
    assert (plain.drive, plain.girders.stress, plain.girders.cab_acceleration) == (None,) * 3
    full, _ = at_rest(example("ladle-crane"))
    assert {own.name for own in full.signals} - {own.name for own in plain.signals} == {
        *("cab_acceleration", "girder_stress", "girder_stress_under_trolley", "swing_angle"),
        *("traction_force", "runway_moment", "runway_deflection", "column_reaction"),
    }
    sizes = {None: 1, "wheel": 8, "girder": 2, "seat": 4, "side": 2}
    assert all(len(own.columns) == sizes[own.across] for own in full.signals)


@dataclass(frozen=True, eq=False)
class Cabinet(Part):
    """100 kg on a spring of 1 MN/m, at the left front corner."""

    sag: Signal

    @staticmethod
    def coordinates(plant):
        return 1

    @classmethod
    def add(cls, assembly):
        builder, corner = assembly.builder, assembly.parts.the(Bridge).corners[0]
        cabinet = builder.coordinates(1)[0]
        builder.add_mass(cabinet, 100.0)
        builder.add_spring(corner - cabinet, 1e6, 0.0)
        sag = builder.probe(1e-3, position=corner - cabinet)
        return cls(Signal("cabinet_sag", None, "m", "of the cabinet's spring", [sag]))


def test_a_new_part_is_a_class_and_a_line_in_the_list():
    model, read = at_rest(workshop(), (*PARTS, Cabinet))
    assert model.signals[-1] is model.parts.the(Cabinet).sag
    assert read(model.signals[-1]) == approx([100 * G / 1e6])
    assert read(model.wheels.force).sum() == approx((MASS + 100) * G)
