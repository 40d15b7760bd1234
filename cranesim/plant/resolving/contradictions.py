"""Checks across keys: what cannot be."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import partial as bound
from itertools import pairwise

from cranesim import limits
from cranesim.errors import InputError, suggestion
from cranesim.plant import SIDES
from cranesim.plant.resolving import axle_box, buffers, crane, gear, runway, sections, surveys, work
from cranesim.plant.resolving.codes import winch_problems
from cranesim.plant.resolving.second_crane import second_scenario
from cranesim.scenario import keys
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_runway import JointKeys
from cranesim.scenario.schema_wheels import Fault
from cranesim.track.joints import KINDS, Joint, Sizes

# The keys of each kind, with their defaults: None for one that is needed.
_JOINT_KEYS = {name: kind.keys for name, kind in KINDS.items()}
_FAULT_KEYS = {
    "flat": {"length": None},
    "out_of_round": {"amplitude": None},
    "offset": {"height": None},
    "misaligned": {"angle": None},
    "diameter": {"error": None},
}


def _girders(s: Scenario) -> Iterator[str]:
    girders, wheelbase = s.crane.girders, crane.wheelbase_of(s)
    if (
        girders.count == 2
        and girders.spacing is not None
        and not 0.05 <= girders.spacing <= wheelbase
    ):
        yield (
            "crane.girders.spacing: two girders must stand apart, within crane.wheelbase "
            f"({wheelbase:g} m). Give such a spacing, or count = 1."
        )


def _trolley(s: Scenario) -> Iterator[str]:
    span, half = s.crane.span, s.trolley.wheelbase / 2
    for name in ("position", "approach_left", "approach_right"):
        value = getattr(s.trolley, name)
        if value is not None and not half - 1e-9 <= value <= span - half + 1e-9:
            yield (
                f"trolley.{name}: at {value:g} m the trolley is off the span. "
                f"Give {half:g} to {span - half:g} m."
            )
    if (s.trolley.approach_left or 0) + (s.trolley.approach_right or 0) > span + 1e-9:
        yield "trolley.approach_right: the two approaches cross. Measure each from its own rail."


def _cab(s: Scenario) -> Iterator[str]:
    if (s.crane.cab_position or 0) > s.crane.span:
        yield f"crane.cab_position: it is off the span. Give 0 to {s.crane.span:g} m."


def _rope(s: Scenario) -> Iterator[str]:
    mass = s.hoist.payload + s.hoist.hook_mass
    if 0 < mass < 0.1:
        yield "hoist.payload: with the hook it is below 0.1 kg. Give zero, or a real mass."
    if mass or s.duty:
        crane.rope_stiffness(s.hoist)


def _wheels(s: Scenario) -> Iterator[str]:
    bogie, diameter, wheelbase = s.wheels.bogie_wheelbase, s.wheels.diameter, crane.wheelbase_of(s)
    if bogie and not diameter <= bogie <= wheelbase - diameter:
        yield (
            "wheels.bogie_wheelbase: the wheels would overlap. It must lie between one wheel "
            "diameter and crane.wheelbase less one diameter."
        )
    if any(spacing < diameter for spacing in s.wheels.spacings):
        yield "wheels.spacings: the wheels would overlap. Each must be one diameter or more."
    elif diameter > wheelbase:
        yield "wheels.diameter: the wheels would overlap. It must be below crane.wheelbase."
    if s.wheels.bogie_mass and len(crane.wheels_of(s)) == 4:
        yield "wheels.bogie_mass: there is no balancer. Add bogie_wheelbase, or remove this."


def _kind_keys(
    place: str, table: Fault | JointKeys, kinds: Mapping[str, Mapping[str, float | None]]
) -> Iterator[str]:
    """Each kind of joint or fault takes its own keys, and no other kind's."""
    kind = table.kind
    for name in dict.fromkeys(name for names in kinds.values() for name in names):
        if getattr(table, name) is None and name in kinds[kind] and kinds[kind][name] is None:
            yield f'{place}.{name}: this is missing. kind = "{kind}" needs it.'
        if getattr(table, name) is not None and name not in kinds[kind]:
            yield (
                f'{place}.{name}: kind = "{kind}" does not take it. Remove it, or change the kind.'
            )


def _faults(s: Scenario) -> Iterator[str]:
    names = [wheel.name for wheel in crane.wheels_of(s)]
    for index, fault in enumerate(s.wheels.faults):
        place = f"wheels.faults[{index}]"
        if fault.wheel.upper() not in names:
            yield f'{place}.wheel: there is no "{fault.wheel}". {suggestion(fault.wheel, names)}'
        yield from _kind_keys(place, fault, _FAULT_KEYS)
        if (fault.length or 0) > s.wheels.diameter / 3:
            yield f"{place}.length: such a wheel cannot roll. Give a third of its diameter at most."
        if (fault.amplitude or 0) * fault.lobes**2 > s.wheels.diameter / 2:
            yield f"{place}.amplitude: the tread would be hollow between its lobes. Reduce it."
        if abs(fault.error or 0) > s.wheels.diameter / 10:
            yield f"{place}.error: it is over a tenth of the diameter. Give only the difference."


def _spring(s: Scenario) -> object:
    return axle_box.mounting_of(s).spring


def _joint_size(place: str, gap: float, step: float, diameter: float) -> Iterator[str]:
    if gap > diameter / 2:
        yield f"{place}.gap: the wheel would fall in. Give {500 * diameter:g} mm at most."
    if abs(step) > diameter / 8:
        yield f"{place}.step: the wheel could not climb it. Give {125 * diameter:g} mm at most."


def _joint(index: int, s: Scenario) -> Iterator[str]:
    joint, place = s.runway.joints[index], f"runway.joints[{index}]"
    yield from _joint_size(place, joint.gap, joint.step, s.wheels.diameter)
    yield from _kind_keys(place, joint, _JOINT_KEYS)
    sizes = Sizes(position=0.0, gap=joint.gap, step=joint.step, **runway.own_sizes(joint))
    yield from (f"{place}.{problem}" for problem in KINDS[joint.kind].problems(sizes))


def _pattern(s: Scenario) -> Iterator[str]:
    if pattern := s.runway.pattern:
        step = max(map(abs, pattern.step))
        yield from _joint_size("runway.pattern", pattern.gap[1], step, s.wheels.diameter)


def _layout(s: Scenario) -> Iterator[str]:
    joints, width = runway.joints_of(s), runway.rail_of(s).head_width
    places = {
        joint.name: f"runway.joints[{index}]"
        for index, listed in enumerate(s.runway.joints)
        for joint in runway.listed_joints(index, listed)
    }

    def place(joint: Joint) -> str:
        return places.get(joint.name, "runway.pattern")

    for side in SIDES:
        for first, second in pairwise(joint for joint in joints if joint.side == side):
            if second.extent(width)[0] - first.extent(width)[1] < 1e-4:
                yield (
                    f"{place(second)}.position: at {second.position:g} m it overlaps "
                    f"{place(first)} at {first.position:g} m. Move or merge them."
                )
    for name, count in Counter(joint.name for joint in joints).items():
        if count > 1:
            yield f'{places[name]}.name: "{name}" names two joints. Rename one.'


def _travel(s: Scenario) -> Iterator[str]:
    distance = abs(s.travel.end - s.travel.start)
    if distance < 1e-4:
        yield "travel.end: it is the same as travel.start. Give a distance to travel."
    elif distance > limits.TRAVEL:
        yield f"travel.end: {distance:g} m is above the limit of {limits.TRAVEL:g} m. Shorten it."
    elif distance / s.travel.speed > limits.DURATION:
        yield (
            f"travel.speed: the travel would outlast the limit of {limits.DURATION:g} s. Shorten "
            "it."
        )


def _heights(s: Scenario) -> Iterator[str]:
    hanging = s.hoist.payload + s.hoist.hook_mass
    needed = {
        "crane.centre_of_mass_height": s.crane.centre_of_mass_height,
        "trolley.centre_of_mass_height": s.trolley.centre_of_mass_height,
        "hoist.suspension_height": s.hoist.suspension_height if hanging else 0,
        "hoist.rope_length": s.hoist.rope_length if hanging else 0,
    }
    for name, value in list(needed.items())[:2]:
        if value and value < 0 and not s.crane.underhung:
            yield f"{name}: only an underhung crane lies below its rail. Give 0 or more."
    for name in (name for name, value in needed.items() if value is None):
        if s.travel.acceleration or s.travel.deceleration:
            yield f"{name}: this is missing. A travel with a start or a stop needs it."


def _survey(s: Scenario) -> Iterator[str]:
    if profile := s.runway.profile:
        levels = surveys.read_surveys(s.source, profile)
        for overrun in levels.overruns(*crane.wheel_range(s)) if profile.beyond == "refuse" else ():
            yield f'runway.profile: {overrun} Shorten the travel, or set beyond = "level".'


def _runway_girders(s: Scenario) -> Iterator[str]:
    if girders := s.runway.girders:
        sections.section_of(s, girders, "runway.girders")
        columns = runway.columns_of(s)
        if girders.watch is not None and not columns[0] <= girders.watch <= columns[-1]:
            yield "runway.girders.watch: the crane does not reach it. Move it, or remove it."


def _second_crane(s: Scenario) -> Iterator[str]:
    if (own := s.runway.second_crane) and (second := second_scenario(s)):
        least = (s.wheels.diameter + second.wheels.diameter) / 2
        if own.distance < least:
            yield f"runway.second_crane.distance: the wheels would overlap. Give over {least:g} m."


def _named_keys(s: Scenario) -> Iterator[str]:
    named = [("estimates", key) for key in s.estimates]
    named += [(f"cases[{i}].set", key) for i, case in enumerate(s.cases) for key in case.set]
    for place, key in named:
        try:
            keys.locate(key)
        except InputError as error:
            yield f"{place}: {error}"


def contradictions(scenario: Scenario, *, partial: bool) -> list[str]:
    """Every problem across keys. In a `partial` scenario, checks of faulty keys are passed over."""
    listed = getattr(getattr(scenario, "runway", None), "joints", ())[: limits.JOINTS]
    checks: list[Callable[[Scenario], object]] = [
        *(sections.girder_section, sections.carriage_section, _girders, _trolley, _cab, _rope),
        *(_wheels, crane.masses_of, _faults, _spring, runway.rail_of, _pattern),
        *(bound(_joint, index) for index in range(len(listed))),
        *(_layout, runway.bedding_of, _runway_girders, _survey, _travel, _heights, _named_keys),
        *(gear.drive_problems, gear.guide_problems, buffers.buffer_problems),
        winch_problems,
        *(_second_crane, work.duty_problems),
    ]
    problems: list[str] = []
    for check in checks:
        try:
            found = check(scenario)
            for problem in found if isinstance(found, Iterator) else ():
                problems.append(problem)  # one by one, as the check may yet raise
        except InputError as error:
            problems += error.problems
        except (AttributeError, TypeError):  # a key that is faulty, or not yet filled in
            if not partial:
                raise
    return list(dict.fromkeys(problems))
