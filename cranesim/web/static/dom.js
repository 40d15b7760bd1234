// Elements and requests. Text only ever enters the page as text nodes, never as markup.

export const $ = (selector, within = document) => within.querySelector(selector);
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

export const h = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// A key at the start, such as crane.mass, keeps its spelling.
export const sentence = (text) => /^\w+[._]\w/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
export const options = (named) => Object.entries(named).map(([value, text]) => h("option", { value }, text));

/** Leaves an unchanged text alone, so that a screen reader does not say it again. */
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export const address = (path, query = {}) => `api/${path}?${new URLSearchParams(query)}`;

export async function request(path, query, body) {
  const sent = body instanceof Blob ? body : JSON.stringify(body);
  // A small change outlives the page, so a reload in the midst of typing loses nothing.
  const how = body ? { method: "POST", body: sent, keepalive: sent.length < 15000 } : {};
  const response = await fetch(address(path, query), how).catch(() => {
    throw new Error("cranesim does not answer. It may have been ended in its terminal.");
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({}));
  const usual = response.status === 403
    ? "Open the address that cranesim serve printed, with its token."
    : "cranesim met a fault of its own. Its terminal says more.";
  throw new Error(refusal.error ?? usual);
}

export const ask = async (...what) => (await request(...what)).json();

/** A message in the corner, which replaces the last of that name. */
export function toast(name, look, ...content) {
  dismiss(name);
  const close = h("button", { class: "close", "aria-label": "Dismiss", onclick: () => dismiss(name) }, "×");
  const own = h("div", { class: `toast ${look}`, "data-toast": name }, ...content, look !== "busy" && close);
  $("#toasts").append(own);
  return own;
}

export const dismiss = (name) => $(`[data-toast="${name}"]`)?.remove();
export const complain = (error) => void toast("error", "bad", h("span", {}, error.message));

const BLOCKS = {
  heading: (block) => h("h3", {}, block.text),
  paragraph: (block) => h("p", {}, block.text),
  command: (block) => h("pre", {}, block.text),
  bullets: (block) => h("ul", {}, block.items.map((item) => h("li", {}, item))),
  picture: (block) => h("figure", {},
    h("img", { src: `data:image/svg+xml,${encodeURIComponent(block.svg)}`, alt: block.caption }),
    h("figcaption", {}, block.caption)),
  table(block) {
    const row = (tag, cells) => h("tr", {}, cells.map((cell, at) =>
      h(tag, { class: block.align[at], colspan: cells.length === 1 && block.header.length }, cell)));
    const table = h("table", {}, h("thead", {}, row("th", block.header)),
      h("tbody", {}, block.rows.map((cells) => row("td", cells))));
    return h("figure", { class: "table" }, table, block.caption && h("figcaption", {}, block.caption));
  },
};

/** The library's own headings, paragraphs, tables and pictures. */
export const blocks = (content) => content.blocks.map((block) => BLOCKS[block.type](block));
export const warningList = (texts) => h("ul", {}, texts.map((text) => h("li", {}, text)));
