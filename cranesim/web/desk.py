"""All that the user has on the page. It lives in the server, so a reload loses nothing."""

import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace

from cranesim.base import Json
from cranesim.display import Display
from cranesim.errors import CranesimError, InputError
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.scenario import Scenario
from cranesim.simulation import simulate
from cranesim.web import form
from cranesim.web.answer import Run, shown
from cranesim.web.paper import Paper, bare_name
from cranesim.web.sliders import listed_joint, sliders

# A preview that is overtaken may still finish in this time, so that plots move during a drag.
_GRACE = 0.25  # s
_MOST_JOINTS = 12  # to choose among for the sliders


class _Overtaken(Exception):
    """The input has changed, so the run that is under way is of no more use."""


@dataclass(frozen=True)
class Revision:
    number: int
    paper: Paper
    scenario: Scenario | None = None  # None while the input has mistakes
    problems: tuple[str, ...] = ()
    draft: str | None = None  # the file's text as typed, while it is not TOML


def _checked(number: int, paper: Paper) -> Revision:
    try:
        scenario = paper.scenario()
        _ = plant_of(scenario).doubts  # reads the surveys
    except CranesimError as error:
        return Revision(number, paper, problems=_problems(error))
    return Revision(number, paper, scenario)


def _problems(error: CranesimError) -> tuple[str, ...]:
    return error.problems if isinstance(error, InputError) else (str(error),)


class Desk:
    def __init__(self, paper: Paper) -> None:
        self._editing = threading.RLock()
        # Apart, since a confirming run cannot be stopped while it compiles.
        self._previewing, self._confirming = threading.Lock(), threading.Lock()
        self.display, self.joint_key = Display(), "runway.joints[0]"
        self.now = Revision(0, paper)
        self._closed = False
        self.progress = 0.0  # of the run that is under way
        self._former: Paper | None = None  # what was there before another scenario was opened
        self._plant: Plant | None = None  # the last sound one
        self._anchor: Plant | None = None  # the last that was not made by a slider
        self._run: Run | None = None
        self._pinned: Run | None = None
        self._failed: tuple[int, tuple[str, ...]] = (-1, ())
        self._opened = 0  # the first revision of this scenario; older runs are another crane's
        self._take(paper)

    def _take(self, paper: Paper, *, sliding: bool = False) -> None:
        self.now = _checked(self.now.number + 1, paper)
        if self.now.scenario:
            self._plant = plant_of(self.now.scenario)
            self._anchor = self._anchor if sliding and self._anchor else self._plant
            if not listed_joint(self._plant, self.joint_key):
                self.joint_key = "runway.joints[0]"

    def open(self, paper: Paper | None) -> None:
        """None goes back to the scenario that the last one replaced."""
        with self._editing:
            if paper := paper or self._former:
                self._former, self._plant, self._run = self.now.paper, None, None
                self._take(paper)
                self._opened = self.now.number

    def edit(self, values: Mapping[str, str], *, sliding: bool = False) -> None:
        with self._editing:
            if self.now.draft is not None:
                raise InputError("The scenario's text is not valid TOML. Mend that first.")
            paper = self.now.paper
            for key, text in values.items():
                paper = paper.with_value(key, text)
            if paper != self.now.paper:
                self._take(paper, sliding=sliding)

    def write(self, text: str) -> None:
        with self._editing:
            try:
                self._take(self.now.paper.with_text(text))
            except InputError as error:
                self.now = Revision(self.now.number + 1, self.now.paper, None, error.problems, text)

    def text(self) -> str:
        now = self.now
        return now.paper.text() if now.draft is None else now.draft

    def attach(self, name: str, content: bytes, key: str = "") -> None:
        """A file for the field `key`, or else one that the scenario names already."""
        with self._editing:
            paper = self.now.paper.with_value(key, bare_name(name)) if key else self.now.paper
            if not paper.uses(name):
                raise InputError(
                    f"{bare_name(name)}: the scenario does not name this file. Choose it at its "
                    "field, such as Survey."
                )
            paper = paper.with_file(name, content)
            if self.now.draft is None:
                self._take(paper)
            else:
                self.now = replace(self.now, paper=paper)

    def close(self) -> None:
        """Stop any run, and let go of those whose histories may lie in temporary files."""
        self._closed, self._run, self._pinned = True, None, None

    def pin(self, wanted: bool) -> None:
        self._pinned = self._run if wanted else None

    def _fields(self, now: Revision) -> tuple[list[form.Group], list[form.Group], list[str]]:
        sheet, rest = form.layout(now.paper.data, self.display)
        return sheet, rest, list(form.keys_of([*sheet, *rest]))

    def state(self, known_layout: str = "") -> Json:
        """The form and the sliders. The form's layout is left out if the page has it already."""
        with self._editing:
            now, plant, anchor, display = self.now, self._plant, self._anchor, self.display
        sheet, rest, keys = self._fields(now)
        layout = str(hash((display, *keys)))
        doubts = [display.message(text) for text in plant.doubts] if plant and now.scenario else []
        places = (f"runway.joints[{index}]" for index in range(_MOST_JOINTS))
        joints = {key: own.name for key in places if plant and (own := listed_joint(plant, key))}
        return {
            "revision": now.number,
            "name": now.paper.name,
            "units": display.system,
            "layout": layout,
            "form": None if layout == known_layout else {"sheet": sheet, "rest": rest},
            "typed": form.typed(now.paper.data, keys),
            "stand_ins": form.stand_ins(plant, display) if plant else {},
            "problems": form.placed(now.problems, now.paper.name, keys),
            "doubts": form.placed(doubts, now.paper.name, keys),
            "unreadable": now.draft is not None,
            "sliders": sliders(plant, anchor, self.joint_key, display) if plant and anchor else [],
            "joints": joints,
            "joint": self.joint_key,
        }

    def _simulate(self, now: Revision, scenario: Scenario, final: bool) -> None:
        deadline = time.monotonic() + (0 if final else _GRACE)

        def progress(share: float) -> None:
            self.progress = share
            if self._closed or (self.now.number != now.number and time.monotonic() > deadline):
                raise _Overtaken

        try:
            self.progress = 0.0
            result = simulate(scenario, None if final else "fast", progress=progress)
            with self._editing:
                if now.number >= max(self._opened, self._run.revision if self._run else 0):
                    self._run = Run(now.number, plant_of(scenario), result)
        except _Overtaken:
            pass
        except CranesimError as error:
            self._failed = max(self._failed, (now.number, _problems(error)))

    def answer(self, *, final: bool = False) -> Json:
        """The last good run, after a try at the newest input: whoever waits takes that one too.

        It is a preview on `fast`; or, if `final`, by the scenario's own solver once previewed.
        """
        with self._confirming if final else self._previewing:
            now, run = self.now, self._run
            current = run is not None and run.revision == now.number
            wanted = current and run is not None and not run.final if final else not current
            if now.scenario and wanted and self._failed[0] != now.number:
                self._simulate(now, now.scenario, final)
            run, (failed, problems) = self._run, self._failed
        return {
            "tried": now.number,
            "revision": run and run.revision,
            "problems": form.placed(problems, now.paper.name, self._fields(now)[2])
            if failed == now.number
            else [],
            "run": run and shown(run, self._pinned, self.joint_key, self.display),
        }
