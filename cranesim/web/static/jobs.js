// Studies and downloads: each with its progress, and a way to cancel it.

import { $, $$, address, ask, blocks, complain, dismiss, h, say, toast, warningList } from "./dom.js";

const POLL = 300; // ms
const studies = new Map();
const awaited = new Set(); // the downloads that this page asked for
let units = null;
let timer = null;

export function save(name) {
  h("a", { href: address("download", { name }), download: true }).click();
}

function progressOf(name, label) {
  const cancel = h("button", { type: "button", onclick: () => ask("cancel", { name }, {}).then(showJobs, complain) }, "Cancel");
  return h("div", { class: "progress" }, h("span", {}, label), h("progress", { "aria-label": label }), cancel);
}

function advance(within, share) {
  // The last of the work, such as drawing, comes after the last case.
  if (share && share < 1) $("progress", within).value = share;
  else $("progress", within).removeAttribute("value");
}

async function showStudy(name, job) {
  const study = studies.get(name);
  const running = job.status === "running";
  const hadFocus = study.progress.contains(document.activeElement);
  study.progress.hidden = !running;
  if (hadFocus && !running) $("form button", study.panel).focus();
  advance(study.progress, job.share);
  const stale = job.status === "done" && job.stale;
  const notes = { failed: job.error, cancelled: "Cancelled." };
  say(study.note, stale ? "Out of date: the input has changed since. Run it again." : notes[job.status] ?? "");
  study.note.className = job.status === "failed" ? "notice bad" : "notice";
  study.found.classList.toggle("stale", stale);
  const wanted = job.status === "done" ? job.id + units : null;
  if (study.shown === undefined) {
    for (const [key, value] of Object.entries(job.options)) $(`[name="${key}"]`, study.panel).value = value;
  }
  if (wanted === study.shown) return;
  study.shown = wanted;
  const found = wanted && await ask("found", { name });
  if (wanted !== study.shown) return;
  const warnings = found?.warnings.length ? [h("div", { class: "notice" }, warningList(found.warnings))] : [];
  study.found.replaceChildren(...(found ? [...warnings, ...blocks(found)] : []));
}

function showDownload(name, job) {
  if (job.status === "running") {
    awaited.add(name);
    const label = `Making the ${name.split("-")[0]}`;
    advance($(`[data-toast="${name}"].busy`) ?? toast(name, "busy", progressOf(name, label)), job.share);
  } else if (awaited.delete(name)) {
    dismiss(name);
    if (job.status === "done") save(name);
    if (job.status === "failed") toast(name, "bad", h("span", {}, job.error));
  }
}

export function showJobs(state) {
  units = state.units ?? units;
  for (const [name, job] of Object.entries(state.jobs)) {
    if (studies.has(name)) showStudy(name, job).catch(complain);
    else showDownload(name, job);
  }
  clearTimeout(timer);
  if (Object.values(state.jobs).some((job) => job.status === "running")) {
    timer = setTimeout(() => ask("progress").then(showJobs, complain), POLL);
  }
}

/** `settled` waits until the server has all that was typed. */
export function setUpJobs(settled) {
  const start = (name, values = {}) =>
    settled().then(() => ask("start", { name }, { values })).then(showJobs, complain);
  for (const panel of $$(".study")) {
    const progress = progressOf(panel.id, "Working");
    const study = { panel, progress, note: h("p", { role: "status" }), found: h("div", { class: "blocks" }) };
    progress.hidden = true;
    panel.append(progress, study.note, study.found);
    studies.set(panel.id, study);
    $("form", panel).addEventListener("submit", (event) => {
      event.preventDefault();
      start(panel.id, Object.fromEntries(new FormData(event.target)));
    });
  }
  for (const button of $$("[data-download]")) {
    const name = button.dataset.download;
    button.addEventListener("click", () => (name === "scenario" ? settled().then(() => save(name)) : start(name)));
  }
}
