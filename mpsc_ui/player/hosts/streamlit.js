/**
 * Mounts a view in a Streamlit page, and carries its actions to Python. See shell/component.py.
 * @import {Action, View} from "../types.js"
 */

import { copyLink, setQuery, setStep } from "./address.js";
import { el } from "../dom.js";
import { Outbox } from "./outbox.js";

/** @typedef {{view?: View, component: any, outbox: Outbox, node: HTMLElement}} Mounted */

/** @type {WeakMap<Element, Mounted>} */ const mounted = new WeakMap();
/** @type {Record<string, object>} Each view's memory, by key. */ const memories = {};
/** @type {Promise<any> | undefined} */ let assets;

/**
 * Load the styles and plotly.js, once.
 * @param {{player: string, plotly: string}} paths
 * @param {URL} root
 */
function loadAssets(paths, root) {
  /** @type {(tag: string, attributes: object, then?: () => any) => Promise<any>} */
  const load = (tag, attributes, then = () => {}) =>
    new Promise((resolve, reject) => {
      const error = () => reject(new Error("The player's files did not load. Reload the page."));
      document.head.append(el(tag, { ...attributes, load: () => resolve(then()), error }));
    });
  const page = /** @type {any} */ (window);
  return (assets ??= Promise.all([
    // Streamlit sets `window.Plotly` too, to another version, so ours is taken as it arrives.
    load("script", { src: `${root}${paths.plotly}` }, () => page.Plotly),
    load("link", { rel: "stylesheet", href: `${root}${paths.player}player.css` }),
  ]).then(([Plotly]) => Plotly));
}

/** @param {string} view Such as "board" or "lesson/lesson". */
async function loadClass(view) {
  const path = view.includes("/") ? view : `views/${view}`;
  const name = path.replace(/.*\/(.)/, (_, initial) => initial.toUpperCase());
  return (await import(`../${path}.js`))[name];
}

/**
 * Streamlit calls this again on each change of data or theme.
 *
 * @param {{parentElement: HTMLElement, data: any, setStateValue: Function}} component
 * @param {URL} root Where the app is served.
 * @returns {Promise<() => void>} What to do when the view leaves the page.
 */
export async function mount(component, root) {
  const [parent, data] = [component.parentElement, component.data.all];
  /** @type {(name: string, value: unknown) => void} */
  const setState = (name, value) => state.component.setStateValue(name, value);
  /** @type {Mounted} */
  const state = mounted.get(parent) ?? {
    component,
    outbox: new Outbox((actions) => setState("actions", actions)),
    node: el("div.mpsc"),
  };
  mounted.set(parent, state);
  // Calls that waited for this module to load can arrive in any order.
  if (data.stamp >= state.component.data.all.stamp) state.component = component;
  // The views in this folder draw nothing, and must not wait for what the others draw with.
  const drawn = !data.view.startsWith("hosts/");
  const [Class, Plotly] = await Promise.all([
    loadClass(data.view),
    drawn && loadAssets(data, root),
  ]);

  if (!parent.contains(state.node)) parent.append(state.node);
  const view = (state.view ??= new Class(state.node, {
    Plotly,
    memory: (memories[data.key] ??= {}),
    pending: () => state.outbox.pending,
    send: (/** @type {Action} */ action) => state.outbox.send(action),
    onStep: setStep,
    copyLink,
    setQuery,
    setState,
  }));
  const latest = { ...state.component.data.all };
  for (const [name, text] of Object.entries(latest.written ?? {})) latest[name] = JSON.parse(text);
  state.outbox.taken(latest.taken, latest.alone);
  view.update(latest);

  // Streamlit also calls this when new data overtakes a call, and then the view must stay.
  return () => {
    if (!parent.isConnected && mounted.delete(parent)) view.destroy();
  };
}
