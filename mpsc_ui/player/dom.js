/** Building elements. Text always goes in as text, never as markup. */

const ICONS = {
  first: "M6 5v14M19 5l-9 7 9 7z",
  back: "M15 5l-7 7 7 7",
  play: "M7 4.5l13 7.5-13 7.5z",
  pause: "M7 5h2.5v14H7zM14.5 5H17v14h-2.5z",
  forward: "M9 5l7 7-7 7",
  last: "M18 5v14M5 5l9 7-9 7z",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3",
  remove: "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
  in: "M12 5v14M5 12h14",
  out: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M12 11.5v1",
  save: "M12 4v11M7 11l5 5 5-5M5 20h14",
  link: "M10 14a4 4 0 006 0l3-3a4 4 0 00-6-6l-1 1M14 10a4 4 0 00-6 0l-3 3a4 4 0 006 6l1-1",
  present: "M3 4h18v12H3zM12 16v4M8 20h8",
};

/**
 * @param {string} tag A tag with optional classes, such as "div.row.wide".
 * @param {Record<string, any>} [attributes] Functions become listeners: `click: () => …`.
 * @param {...(Node | string)} children
 * @returns {any}
 */
export function el(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = ["svg", "path"].includes(name)
    ? document.createElementNS("http://www.w3.org/2000/svg", name)
    : document.createElement(name);
  if (classes.length) node.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(key, value);
    else node.setAttribute(key, value);
  }
  node.append(...children);
  return node;
}

/**
 * @param {keyof typeof ICONS} name
 * @returns {SVGElement}
 */
export function icon(name) {
  const path = el("path", { d: ICONS[name] });
  return el("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": "true" }, path);
}

/**
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {() => void} click
 * @param {string} [keys] The shortcut, for the tooltip.
 * @returns {HTMLButtonElement}
 */
export function iconButton(name, label, click, keys) {
  const title = keys ? `${label} (${keys})` : label;
  return el("button", { type: "button", "aria-label": label, title, click }, icon(name));
}

/**
 * Make text safe in a Plotly label, which renders tags.
 * @param {string} text
 * @returns {string}
 */
export function plain(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/**
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Hand a data URL to the user as a file.
 * @param {string} url
 * @param {string} name
 */
export function download(url, name) {
  el("a", { href: url, download: name }).click();
}
