"""The page in Chromium: from a slider's move to the new plot, and what a drag leaves behind."""

import base64
import statistics

import numpy as np

import cranesim
from benchmarks.measuring import WORKSHOP, Figure
from tests.page_support import PATIENCE, chromium, served, settle

# Moves the step through `stops`, one every `pause` ms. Gives the ms from the last move until its
# plots have been painted, and how many answers were shown meanwhile.
_MOVE = """async ([stops, pause]) => {
  const slider = document.querySelector("#slider-step");
  let moved, answers = 0;
  for (const stop of stops) {
    await new Promise((go) => setTimeout(go, pause));
    slider.value = stop;
    moved = performance.now();
    slider.dispatchEvent(new Event("input"));
  }
  await new Promise((done) => new MutationObserver((changes, watch) => {
    answers += changes.filter((own) => own.attributeName === "data-revision").length;
    if (document.body.dataset.status !== "busy") done(watch.disconnect());
  }).observe(document.body, { attributes: true }));
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  return [performance.now() - moved, answers];
}"""
_PLOTTED = "document.querySelector('[data-graph=wheels]').data[0].y.bdata"


def page():
    with served(WORKSHOP) as address, chromium() as browser:
        window = browser.new_page(viewport={"width": 1440, "height": 900})
        window.set_default_timeout(1e3 * PATIENCE)
        window.goto(address)
        settle(window, "final")
        plotted = np.frombuffer(base64.b64decode(window.evaluate(_PLOTTED)))
        times = [window.evaluate(_MOVE, [[stop], 200])[0] for stop in range(52, 72)]
        last, answers = window.evaluate(_MOVE, [list(range(20, 80)), 16])
    whole = cranesim.simulate(cranesim.load(WORKSHOP))["wheel_force"][:, 0]
    yield Figure(
        "from a slider's move to the new plots, median", statistics.median(times), "ms", 300
    )
    yield Figure("the same, slowest of 20", max(times), "ms")
    yield Figure("from the end of a drag over 60 stops to its plots", last, "ms", 600)
    yield Figure("answers shown after the end of that drag", answers, most=3)
    yield Figure("samples plotted, over those stored", len(plotted) / len(whole))
    kept = 1e3 * plotted.max() / whole.max()
    yield Figure("highest load plotted, over the highest stored", kept, least=0.999999)
