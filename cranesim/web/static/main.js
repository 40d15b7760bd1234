// The page's course: changes go to the server in order, and the answer follows the newest of them.

import { $, $$, ask, blocks, complain, dismiss, h, options, request, say, sentence, toast, warningList } from "./dom.js";
import { buildForm, fillForm, fillSliders, goToField, markFields } from "./form.js";
import { setUpJobs, showJobs } from "./jobs.js";
import { showAllPlots, showPlots } from "./plots.js";

const TYPING_PAUSE = 600; // ms before a field that is still being typed is sent
const REST = 700; // ms without a change, after which the scenario's own solver takes over

let about, state, answer;
let unsent = {}; // changes that wait their turn; a newer value of a key replaces an older one
let sent = {};
let queue = Promise.resolve();
let typingTimer, restTimer;
let following = false;
let behind = false; // whether the answer must be fetched again
let share = null; // of a slow run

const isUnsent = (key) => key in (unsent.values ?? {}) || key in (sent.values ?? {});

/** One request at a time, so that the server takes them in the user's order. */
function inTurn(work) {
  queue = queue.then(work).catch(complain);
  return queue;
}

const post = (path, query, body) => ask(path, { ...query, layout: state.layout }, body);

function flush() {
  clearTimeout(typingTimer);
  return inTurn(async () => {
    if (!Object.keys(unsent).length) return;
    [sent, unsent] = [unsent, {}];
    showState(await post("change", {}, sent).finally(() => (sent = {})));
  });
}

function change(more) {
  Object.assign(unsent, more);
  return flush();
}

function later(more) {
  Object.assign(unsent, more);
  clearTimeout(typingTimer);
  typingTimer = setTimeout(flush, TYPING_PAUSE);
  showStatus();
}

async function upload(path, file, query = {}) {
  const limit = path === "open" ? about.scenario_bytes : about.table_bytes;
  if (file.size > limit) throw new Error(`${file.name}: the file is above the limit of ${limit / 1e6} MB. Is it the right one?`);
  showState(await post(path, { ...query, name: file.name }, file));
}

const on = {
  typing: (key, text) => later({ values: { ...unsent.values, [key]: text }, sliding: false }),
  typed: flush,
  sliding: (key, text) => change({ values: { ...unsent.values, [key]: text }, sliding: unsent.sliding ?? true }),
  file: (key, file) => flush().then(() => inTurn(() => upload("attach", file, { key }))),
};

function showState(newest) {
  state = newest;
  dismiss("error");
  if (state.form) buildForm(state.form, on);
  fillForm(state, isUnsent);
  fillSliders(state, on, isUnsent);
  say($("#name"), state.name);
  document.title = `${state.name} – cranesim`;
  $(`#units [value=${state.units}]`).checked = true;
  showJobs(state);
  showStatus();
  showText().catch(complain);
  follow();
}

function statusOf(problems) {
  const run = answer?.run;
  if (problems.length && answer?.revision !== state.revision) return ["stale", run ? "Out of date" : "No answer yet"];
  const percent = share ? ` ${Math.round(100 * share)} %` : "";
  if (!run) return ["busy", `Simulating…${percent || " The very first run compiles the solver, which takes a minute."}`];
  if (answer.revision !== state.revision || Object.keys(unsent).length) return ["busy", `Simulating…${percent}`];
  if (run.final) return ["final", `Up to date (solver ${run.solver})`];
  return ["preview", problems.length ? "Preview, not confirmed" : `Preview; confirming…${percent}`];
}

function showStatus() {
  const problems = [...state.problems, ...(answer?.tried === state.revision ? answer.problems : [])];
  const [status, words] = statusOf(problems);
  document.body.dataset.status = status;
  say($("#status"), words);
  markFields(problems, state.doubts);
  const box = $("#problems");
  box.hidden = !problems.length;
  const heading = status === "stale" && answer?.run
    ? "The answer below is out of date. Mend this, and it follows:" : "This needs mending:";
  if (box.textContent === heading + problems.map((own) => own.text).join("")) return;
  const go = (key) => (key ? goToField(key) : (showTab("file"), $("#text").focus()));
  box.replaceChildren(h("strong", {}, heading), h("ul", {}, problems.map((own) =>
    h("li", {}, h("button", { class: "link", onclick: () => go(own.key) }, own.text)))));
}

async function showAnswer(newest) {
  answer = newest;
  const { run } = answer;
  $("#tiles").replaceChildren(...(run?.tiles ?? []).map((tile) => h("div", { class: "card tile" },
    h("h2", {}, tile.label), h("p", { class: "number" }, h("b", {}, tile.number), ` ${tile.unit}`),
    h("p", {}, tile.note), tile.pinned && h("p", { class: "change" }, tile.pinned))));
  $("#warnings").hidden = !run?.warnings.length;
  $("#warnings").replaceChildren(warningList(run?.warnings ?? []));
  $("#tables").replaceChildren(...(run ? blocks(run.tables) : []));
  $("#estimated").hidden = !run?.estimates;
  say($("#estimated"), `Rests on ${run?.estimates} estimate${run?.estimates === 1 ? "" : "s"}`);
  const pinned = run?.pinned ?? null;
  say($("#pinned"), pinned === null ? "" : pinned ? `Pinned: ${pinned}` : "Pinned. Now change something.");
  $("#unpin").hidden = pinned === null;
  await showPlots(run);
  document.body.dataset.revision = answer.revision;
  showStatus();
}

async function fetchAnswer(final) {
  const watch = setInterval(async () => {
    share = (await ask("progress").catch(() => ({}))).share;
    showStatus();
  }, 1000);
  return ask("answer", { final }).finally(() => {
    clearInterval(watch);
    share = null;
  });
}

/** At most one run is asked for at a time, and then always of the newest input. */
async function follow() {
  behind = true;
  clearTimeout(restTimer);
  if (following) return;
  following = true;
  try {
    while (behind) {
      behind = false;
      await showAnswer(await fetchAnswer(false));
    }
    restTimer = setTimeout(() => confirm().catch(complain), REST);
  } catch (error) {
    document.body.dataset.status = "broken";
    say($("#status"), "Out of date");
    complain(error);
  }
  following = false;
}

async function confirm() {
  const previewed = answer;
  if (answer.run && !answer.run.final && answer.revision === state.revision) {
    const confirmed = await fetchAnswer(true);
    if (answer !== previewed || following) return;
    // Another window has changed the scenario.
    if (confirmed.tried !== state.revision) return refresh();
    await showAnswer(confirmed);
  }
  await showAllPlots();
}

const refresh = () => inTurn(async () => {
  const newest = await ask("state", { layout: state?.layout ?? "" });
  if (newest.revision !== state?.revision || newest.form) showState(newest);
});

async function showText() {
  const area = $("#text");
  const beingTyped = () => "text" in unsent || "text" in sent || (document.activeElement === area && area.value);
  if ($("#file").hidden || beingTyped()) return;
  const { revision } = state;
  const text = await (await request("download", { name: "scenario" })).text();
  if (revision !== state.revision || "text" in unsent) return;
  area.value = text;
  area.readOnly = false;
}

function showTab(name) {
  for (const tab of $$("[role=tab]")) {
    const own = tab.getAttribute("aria-controls");
    tab.setAttribute("aria-selected", own === name);
    tab.tabIndex = own === name ? 0 : -1;
    document.getElementById(own).hidden = own !== name;
  }
  sessionStorage.tab = name;
  // Until it is fetched again, the text may be older than the form, and must not replace it.
  Object.assign($("#text"), { value: "", readOnly: true });
  if (state) flush().then(showText).catch(complain);
}

function offerWayBack(name) {
  const back = () => change({ back: true }).then(() => dismiss("opened"));
  const own = toast("opened", "", h("span", {}, `Opened ${name}.`), h("button", { onclick: back }, "Undo"));
  setTimeout(() => own.contains(document.activeElement) || own.remove(), 20000);
}

/** Of several scenarios, the one to open is that which names another, as its second crane. */
async function openFiles(files) {
  const scenarios = files.filter((file) => /\.toml$/i.test(file.name));
  const texts = await Promise.all(scenarios.map((file) => file.slice(0, about.scenario_bytes).text()));
  const names = (text, file) => scenarios.some((other) => other !== file && text.includes(other.name));
  const main = scenarios.find((file, at) => names(texts[at], file)) ?? scenarios[0];
  if (main) {
    await upload("open", main);
    offerWayBack(main.name);
  }
  const others = [...scenarios, ...files.filter((file) => !scenarios.includes(file))];
  const refusals = [];
  for (const file of others.filter((own) => own !== main)) {
    await upload("attach", file).catch((error) => refusals.push(error.message));
  }
  if (refusals.length) throw new Error(refusals.join("\n"));
}

function setUpTabs() {
  const tabs = $$("[role=tab]");
  tabs.forEach((tab, at) => {
    tab.addEventListener("click", () => showTab(tab.getAttribute("aria-controls")));
    tab.addEventListener("keydown", ({ key }) => {
      const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[key];
      if (to === undefined) return;
      tabs.at(to).focus();
      tabs.at(to).click();
    });
  });
  showTab(sessionStorage.tab ?? "loads");
}

function setUpMenus() {
  for (const menu of $$(".menu")) {
    const close = () => {
      menu.open = false;
      $("summary", menu).focus();
    };
    $("div", menu).addEventListener("click", close);
    menu.addEventListener("keydown", (event) => {
      const items = $$("summary, button:enabled", menu);
      const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.key === "Escape") close();
      if (!way) return;
      event.preventDefault();
      menu.open = true;
      items.at((items.indexOf(document.activeElement) + way) % items.length).focus();
    });
    for (const type of ["focusin", "pointerdown"]) {
      document.addEventListener(type, ({ target }) => (menu.open &&= menu.contains(target)));
    }
  }
}

function setUpControls() {
  const open = (files) => flush().then(() => inTurn(() => openFiles(files)));
  $("#open").addEventListener("click", () => $("#files").click());
  $("#files").addEventListener("change", ({ target }) => {
    open([...target.files]);
    target.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
  $("#examples").append(...about.examples.map((example) => h("button", {
    onclick: () => flush().then(() => change({ example })).then(() => offerWayBack(example)),
  }, example)));
  $("#units").addEventListener("change", ({ target }) => change({ units: target.value }));
  $("#joint").addEventListener("change", ({ target }) => change({ joint: target.value }));
  $("#estimated").addEventListener("click", () => {
    showTab("loads");
    $$("#tables table").at(-1).scrollIntoView({ block: "center" });
  });
  $("#pin").addEventListener("click", () => change({ pinned: true }));
  $("#unpin").addEventListener("click", () => change({ pinned: false }).then(() => $("#pin").focus()));
  $("#text").addEventListener("input", ({ target }) => later({ text: target.value }));
  $("#text").addEventListener("blur", flush);
  $("[name=figure]").append(...options(Object.fromEntries(Object.entries(about.figures).map(([name, label]) => [name, sentence(label)]))));
  $("[name=figure]").value = "wheel_factor";
  $("[name=figure]").addEventListener("change", () => { $("[name=value]").value = ""; });
  $("[name=code]").append(...options(about.codes));
  Object.assign($("[data-download=report-pdf]"), about.pdf ? {} : { disabled: true, title: "It needs the extra pdf." });
  say($("#version"), about.version);
  addEventListener("focus", refresh);
  addEventListener("beforeunload", () => Object.keys(unsent).length && void post("change", {}, unsent));
}

about = await ask("about").catch(complain);
setUpTabs();
setUpMenus();
setUpControls();
setUpJobs(flush);
await refresh();
