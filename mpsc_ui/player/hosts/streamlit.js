/**
 * The only module that knows Streamlit. See shell/component.py.
 * @import {Action, View} from "../types.js"
 */

import { Address, copyLink, setStep } from "./address.js";
import { Board } from "../views/board.js";
import { el } from "../dom.js";
import { Pair } from "../views/pair.js";
import { Player } from "../views/player.js";

const VIEWS = { player: Player, pair: Pair, board: Board, address: Address };

/** @typedef {{view?: View, component: any, pending: Action[], node: HTMLElement}} Mounted */

/** @type {WeakMap<Element, Mounted>} */ const mounted = new WeakMap();
/** @type {Record<string, object>} Each view's memory, by key. */ const memories = {};
/** @type {Promise<any> | undefined} */ let assets;
let lastNumber = 0;

/**
 * Load the styles and plotly.js, once.
 * @param {{player: string, plotly: string}} urls
 */
function loadAssets(urls) {
  /** @type {(tag: string, attributes: object, then?: () => any) => Promise<any>} */
  const load = (tag, attributes, then = () => {}) =>
    new Promise((resolve, reject) => {
      const error = () => reject(new Error("The player's files did not load. Reload the page."));
      document.head.append(el(tag, { ...attributes, load: () => resolve(then()), error }));
    });
  const page = /** @type {any} */ (window);
  return (assets ??= Promise.all([
    // Streamlit sets `window.Plotly` too, to another version, so ours is taken as it arrives.
    load("script", { src: urls.plotly }, () => page.Plotly),
    load("link", { rel: "stylesheet", href: `${urls.player}player.css` }),
  ]).then(([Plotly]) => Plotly));
}

/**
 * Streamlit calls this again on each change of data or theme.
 *
 * @param {{parentElement: HTMLElement, data: any, setStateValue: Function}} component
 * @returns {Promise<() => void>} What to do when the view leaves the page.
 */
export async function mount(component) {
  const { parentElement: parent, data } = component;
  /** @type {Mounted} */
  const state = mounted.get(parent) ?? { component, pending: [], node: el("div.mpsc") };
  mounted.set(parent, state);
  // Calls that waited for this module to load can arrive in any order.
  if (data.stamp >= state.component.data.stamp) state.component = component;
  const Plotly = await loadAssets(data);

  if (!parent.contains(state.node)) parent.append(state.node);
  state.view ??= new VIEWS[/** @type {"player"} */ (data.view)](state.node, {
    Plotly,
    memory: (memories[data.key] ??= {}),
    pending: () => state.pending,
    onStep: setStep,
    copyLink,
    send: (action) => {
      lastNumber = Math.max(lastNumber + 1, Date.now());
      state.pending = [...state.pending, { ...action, number: lastNumber }];
      state.component.setStateValue("actions", state.pending);
    },
  });
  const latest = state.component.data;
  const filmed = state.pending.some(({ frames, number = 0 }) => frames && number <= latest.taken);
  state.pending = state.pending.filter(({ number = 0 }) => number > latest.taken);
  // The browser would send a film's megabytes again with every later rerun.
  if (filmed) state.component.setStateValue("actions", state.pending);
  state.view.update(latest);

  // Streamlit also calls this when new data overtakes a call, and then the view must stay.
  return () => {
    if (!parent.isConnected && mounted.delete(parent)) state.view?.destroy();
  };
}
