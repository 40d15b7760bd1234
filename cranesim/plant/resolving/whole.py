"""A whole scenario, resolved."""

from dataclasses import replace

from cranesim.plant import Case, Crane, Hoist, Material, Plant, SecondCrane, Solver, Travel
from cranesim.plant.resolving.buffers import buffers_of
from cranesim.plant.resolving.codes import codes_of, winch_of
from cranesim.plant.resolving.crane import crane_of
from cranesim.plant.resolving.doubts import doubts
from cranesim.plant.resolving.gear import drives_of, guides_of, treads_of
from cranesim.plant.resolving.inputs import inputs_of
from cranesim.plant.resolving.runway import runway_of
from cranesim.plant.resolving.second_crane import second_scenario
from cranesim.plant.resolving.work import work_of
from cranesim.plant.whole import pendulum_period
from cranesim.scenario import schema
from cranesim.scenario.fields import entries

_SETTLING = 1.0  # s, if nothing swings


def _travel(keys: schema.Travel, hoist: Hoist) -> Travel:
    settling = keys.settling_time
    return Travel(
        speed=keys.speed,
        start=keys.start,
        end=keys.end,
        acceleration=keys.acceleration,
        deceleration=keys.deceleration or keys.acceleration,
        settling_time=(pendulum_period(hoist) or _SETTLING) if settling is None else settling,
        skew=keys.skew or 0.0,
        offset=keys.offset or 0.0,
    )


def _second_crane(scenario: schema.Scenario, first: Crane) -> SecondCrane | None:
    if not ((keys := scenario.runway.second_crane) and (own := second_scenario(scenario))):
        return None
    crane = crane_of(own)
    crane = replace(crane, wheels=tuple(replace(wheel, faults=()) for wheel in crane.wheels))
    return SecondCrane(crane, keys.distance, first.ends[0] - keys.distance - crane.ends[1])


def resolve(scenario: schema.Scenario) -> Plant:
    crane, runway, values = crane_of(scenario), runway_of(scenario), list(entries(scenario))
    steel, solver = scenario.material, scenario.solver
    return Plant(
        name=scenario.source.name,
        title=scenario.title,
        project=scenario.project,
        author=scenario.author,
        revision=scenario.revision,
        material=Material(steel.youngs_modulus, steel.poisson_ratio, steel.density),
        crane=crane,
        runway=runway,
        travel=_travel(scenario.travel, crane.hoist),
        treads=treads_of(scenario),
        drives=drives_of(scenario, crane),
        guides=guides_of(scenario, crane),
        buffers=buffers_of(scenario, crane),
        winch=winch_of(scenario, crane),
        codes=codes_of(scenario),
        work=work_of(scenario),
        solver=Solver(
            method=solver.method,
            mode_cutoff=solver.mode_cutoff,
            tolerance=solver.tolerance,
            sample_rate=solver.sample_rate,
        ),
        cases=tuple(Case(case.name, case.set) for case in scenario.cases),
        second_crane=_second_crane(scenario, crane),
        inputs=inputs_of(scenario, values, crane, runway),
        key_doubts=doubts(scenario, values, crane),
    )
