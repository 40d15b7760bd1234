// The form and the sliders. Both are laid out by the server, and send back text as it was typed.

import { $, $$, h, options, say, sentence } from "./dom.js";

const fields = new Map();

function fieldOf(question, on) {
  const { key, label, choices } = question;
  const common = { id: key, name: key, "aria-describedby": `${key}-message ${key}-help` };
  const input = choices.length
    ? h("select", common, h("option", { value: "" }), choices.map((own) => h("option", {}, own)))
    : h("input", { ...common, type: "text", autocomplete: "off", spellcheck: "false" });
  input.addEventListener("input", () => on.typing(key, input.value));
  input.addEventListener("change", () => on.typed());
  const picker = question.file && h("input", {
    type: "file", hidden: true, "data-for": key,
    onchange() {
      if (picker.files.length) on.file(key, picker.files[0]);
      picker.value = "";
    },
  });
  const choose = picker && h("button", { "aria-label": `Choose a file: ${label}`, onclick: () => picker.click() }, "Choose…");
  const message = h("p", { class: "message", id: `${key}-message` });
  const basis = h("span");
  const help = h("p", { class: "help", id: `${key}-help` }, `${question.help} ${question.takes} `, basis, h("code", {}, key));
  const row = h("div", { class: key === "title" ? "field long" : "field" },
    h("label", { for: key }, label), h("div", { class: "entry" }, input, choose, picker), message, help);
  fields.set(key, { input, message, basis, row });
  return row;
}

function groupOf(group, on, opened) {
  const button = (text, key, value) =>
    h("button", { class: "quiet", id: `${key}-${text}`, onclick() { on.typing(key, value); on.typed(); } }, text);
  return h("details", { "data-key": group.key, open: opened(group) },
    h("summary", {}, group.heading),
    group.fields.map((own) => fieldOf(own, on)),
    group.groups.map((own) => groupOf(own, on, opened)),
    group.note && h("p", { class: "hint" }, group.note),
    group.add && button("Add", group.add, "{}"),
    group.removable && button("Remove", group.key, ""));
}

export function buildForm(form, on) {
  const known = new Map($$("#rest details").map((own) => [own.dataset.key, own.open]));
  const opened = (group) => known.get(group.key) ?? (known.size > 0 && group.removable);
  const focused = document.activeElement;
  const around = focused.closest("#rest details")?.dataset.key.replace(/\[\d+\]$/, "");
  fields.clear();
  $("#sheet").replaceChildren(...form.sheet.map((group) =>
    h("section", {}, h("h2", {}, group.heading), group.fields.map((own) => fieldOf(own, on)))));
  $("#rest").replaceChildren(...form.rest.map((group) => groupOf(group, on, opened)));
  if (focused.isConnected) return;
  const again = document.getElementById(focused.id);
  if (again && fields.has(focused.id)) again.value = focused.value;
  (again ?? $(`#rest [data-key="${around}"] > summary`))?.focus();
}

/** `unsent` tells the keys whose fields are ahead of the server, and so are left as they are. */
export function fillForm(state, unsent) {
  for (const [key, { input, basis, row }] of fields) {
    const text = state.typed[key] ?? "";
    const standIn = state.stand_ins[key];
    const grey = standIn ? (standIn.origin === "estimated" ? "≈ " : "") + standIn.text : "";
    if (input.tagName === "SELECT") {
      say(input.options[0], grey);
      if (![...input.options].some((own) => own.value === text)) input.append(h("option", {}, text));
    } else if (input.placeholder !== grey) input.placeholder = grey;
    if (!unsent(key) && input.value.trim() !== text) input.value = text;
    row.classList.toggle("given", text !== "");
    say(basis, standIn?.basis && !text ? `${sentence(standIn.origin)}: ${standIn.basis}. ` : "");
  }
  $("#form").disabled = $("#sliders").disabled = state.unreadable;
}

export function markFields(problems, doubts) {
  for (const [key, { input, message, row }] of fields) {
    const [wrong, doubted] = [problems, doubts].map((all) => all.filter((own) => own.key === key));
    const isNew = wrong.length > 0 && !row.classList.contains("wrong");
    say(message, (wrong.length ? wrong : doubted).map((own) => sentence(own.cause)).join(" "));
    row.classList.toggle("wrong", wrong.length > 0);
    if (wrong.length) input.setAttribute("aria-invalid", "true");
    else input.removeAttribute("aria-invalid");
    if (isNew) unfold(input);
  }
}

function unfold(element) {
  for (let own = element; (own = own.parentElement.closest("details")); ) own.open = true;
}

export function goToField(key) {
  const { input } = fields.get(key);
  unfold(input);
  input.focus();
}

const sliders = new Map();

function sliderOf(name, label, on) {
  const input = h("input", { type: "range", id: `slider-${name}`, min: 0, step: 1 });
  const output = h("span", { class: "value" });
  const own = { input, output, ends: h("div", { class: "ends", "aria-hidden": "true" }, h("span"), h("span")) };
  input.addEventListener("input", () => {
    const text = own.spec.stops[input.value];
    say(output, name === "stiffness" ? `× ${text}` : text);
    input.setAttribute("aria-valuetext", text);
    on.sliding(own.spec.key, text);
  });
  $("#sliders").append(h("div", { class: "slider" }, h("label", { for: input.id }, label), output, input, own.ends));
  sliders.set(name, own);
  return own;
}

export function fillSliders(state, on, unsent) {
  for (const { input, output, ends } of state.sliders.length ? [] : sliders.values()) {
    input.disabled = true;
    for (const text of [output, ends.firstChild, ends.lastChild]) say(text, "");
  }
  for (const spec of state.sliders) {
    const own = sliders.get(spec.name) ?? sliderOf(spec.name, spec.label, on);
    if (unsent(spec.key)) continue;
    own.spec = spec;
    own.input.disabled = !spec.stops.length;
    own.input.max = Math.max(spec.stops.length - 1, 0);
    // While there is a mistake, the server's values are the last sound ones, not those typed.
    const typed = state.problems.length ? spec.stops.indexOf(state.typed[spec.key]) : -1;
    const text = typed < 0 ? spec.text : spec.stops[typed];
    own.input.value = typed < 0 ? spec.at : typed;
    own.input.setAttribute("aria-valuetext", text);
    say(own.output, text);
    say(own.ends.firstChild, spec.stops[0] ?? "");
    say(own.ends.lastChild, spec.stops.at(-1) ?? "");
  }
  const choice = $("#joint");
  $("#joint-choice").hidden = Object.keys(state.joints).length < 2;
  if (choice.textContent !== Object.values(state.joints).join("")) choice.replaceChildren(...options(state.joints));
  choice.value = state.joint;
}
