// The parts that pages are made of. A string only ever becomes a text node, never markup.

/** @typedef {Node | string | null | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== null && child !== false));
}

/** @param {string} text */
export const note = (text) => el("p", { class: "note" }, text);

/** @param {string} state */
export const badge = (state) => el("span", { class: `state ${state}` }, state);

/** @param {string} time */
export const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {number} bytes */
export function size(bytes) {
  const unit = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** unit).toFixed(1))} ${["bytes", "KB", "MB", "GB", "TB"][unit]}`;
}

/**
 * @param {string} id
 * @param {string} heading
 * @param {Child[]} children
 */
export const panel = (id, heading, ...children) => el("section", { id }, el("h2", {}, heading), ...children);

export const alertBox = () => el("p", { class: "warning", role: "alert" });

/**
 * Runs an action, and shows why it fails.
 * @param {Element} box
 * @param {() => unknown} action
 */
export async function attempt(box, action) {
  try {
    await action();
    fill(box);
  } catch (error) {
    fill(box, `Error: ${error instanceof Error ? error.message : error}`);
  }
}

/**
 * A button that shows its failures in a box.
 * @param {string} id
 * @param {string} text
 * @param {Element} box
 * @param {() => unknown} action
 */
export function button(id, text, box, action) {
  const element = el("button", { id, type: "button" }, text);
  element.onclick = once(() => attempt(box, action));
  return element;
}

/**
 * @param {string} verb
 * @param {Child[]} fields
 * @param {(data: FormData) => unknown} action
 */
export function form(verb, fields, action) {
  const box = alertBox();
  const element = el("form", {}, ...fields, el("div", { class: "actions" }, el("button", { class: "primary" }, verb)), box);
  const send = once(() => attempt(box, () => action(new FormData(element))));
  element.onsubmit = (event) => {
    event.preventDefault();
    send();
  };
  return element;
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [help]
 */
export const field = (label, control, help = "") => el("label", {}, label, control, help !== "" && el("span", { class: "note" }, help));

/**
 * The fields for a command's options. An empty one leaves its option at the default.
 * @param {import("./api.js").Option[]} options
 * @param {Record<string, string>} [values]
 */
export function optionFields(options, values = {}) {
  const fields = options.map(({ name, description, choices }) => {
    const all = [...new Set(["", ...choices, values[name] ?? ""])];
    const control = choices.length
      ? el("select", { name }, ...all.map((choice) => el("option", { value: choice }, choice || "default")))
      : el("input", { name, placeholder: "default", autocapitalize: "off" });
    control.value = values[name] ?? "";
    return field(name[0].toUpperCase() + name.slice(1).replaceAll("-", " "), control, description);
  });
  return el("div", { class: "fields" }, ...fields);
}

/** @param {number} millis */
export const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

/**
 * Calls a step again and again while an element is on the page, until the step returns false.
 * @param {Element} element
 * @param {Element} box
 * @param {() => Promise<boolean>} step
 */
export async function poll(element, box, step) {
  for (let more = true, wait = 300; more; wait = Math.min(3000, 1.3 * wait)) {
    await attempt(box, async () => (more = await step()));
    await pause(wait);
    more &&= element.isConnected;
  }
}

/**
 * Ignores a second click while the first is at work.
 * @param {() => Promise<void>} action
 */
function once(action) {
  let busy = false;
  return async () => {
    if (busy) return;
    busy = true;
    await action();
    busy = false;
  };
}
