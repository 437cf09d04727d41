/**
 * One tab's work in the browser's own storage. IndexedDB holds the texts, which can be large, under
 * the tab's name; sessionStorage, which each tab has to itself, holds that name.
 *
 * @typedef {object} Work
 * @property {number} version
 * @property {string} session The session that wrote it.
 * @property {Record<string, string>} index Each text's digest, by name.
 * @property {Map<string, string>} texts Each text, by digest.
 */

const DAYS_KEPT = 7;
const [TAB, LEFT, ADDRESS] = ["mpsc-tab", "mpsc-left", "mpsc-address"];

/** @type {IDBDatabase} */ let database;
let tab = "";
/** @type {Set<string>} The digests that are stored under this tab's name. */
let stored = new Set();

/** @type {(request: IDBRequest) => Promise<any>} */
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {string} name */
const textsOf = (name) => IDBKeyRange.bound([name], [name, []]);

/**
 * Return what this tab stored before the page was loaded. Throws if storage is forbidden.
 * @returns {Promise<Work | null>}
 */
export async function load() {
  const earlier = sessionStorage.getItem(TAB) ?? "";
  // A duplicated tab gets a copy of the name while the original is still open, so it needs its own.
  const isMine = earlier && sessionStorage.getItem(LEFT);
  tab = isMine ? earlier : crypto.getRandomValues(new Uint32Array(4)).join("-");
  sessionStorage.removeItem(LEFT);
  addEventListener("pagehide", () => quietly(() => sessionStorage.setItem(LEFT, "yes")));
  addEventListener("pageshow", () => quietly(() => sessionStorage.removeItem(LEFT)));

  const opening = indexedDB.open("mpsc-lab", 1);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore("tabs", { keyPath: "tab" });
    opening.result.createObjectStore("texts", { keyPath: ["tab", "digest"] });
  };
  database = await result(opening);
  const transaction = database.transaction(["tabs", "texts"], "readwrite");
  const [tabs, texts] = [transaction.objectStore("tabs"), transaction.objectStore("texts")];
  /** @type {any[][]} */
  const [all, rows] = await Promise.all([
    result(tabs.getAll()),
    result(texts.getAll(textsOf(earlier))),
  ]);
  for (const other of all) {
    if (other.tab === earlier || Date.now() - other.time < DAYS_KEPT * 86_400_000) continue;
    tabs.delete(other.tab);
    texts.delete(textsOf(other.tab));
  }
  if (isMine) stored = new Set(rows.map((row) => row.digest));
  const found = all.find((entry) => entry.tab === earlier);
  return found ? { ...found, texts: new Map(rows.map((row) => [row.digest, row.text])) } : null;
}

/**
 * Store the work, all or nothing. Throws if storage is full or forbidden.
 * @param {Work} work
 */
export async function save({ texts, ...rest }) {
  const transaction = database.transaction(["tabs", "texts"], "readwrite");
  const [tabs, rows] = [transaction.objectStore("tabs"), transaction.objectStore("texts")];
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const wanted = new Set(Object.values(rest.index));
  // Another tab clears out those that have long been idle, and this may be one.
  if (!(await result(tabs.getKey(tab)))) stored.clear();
  for (const digest of stored) if (!wanted.has(digest)) rows.delete([tab, digest]);
  for (const digest of wanted) {
    if (!stored.has(digest)) rows.put({ tab, digest, text: texts.get(digest) });
  }
  tabs.put({ ...rest, tab, time: Date.now() });
  await ended;
  stored = wanted;
  sessionStorage.setItem(TAB, tab);
}

/** Note that the app wrote the address itself, to tell a reload from a link that is opened. */
export function noteAddress() {
  quietly(() => sessionStorage.setItem(ADDRESS, location.search));
}

/** Whether the address has parameters that came from outside the app. */
export function isOpenedLink() {
  return location.search !== "" && location.search !== quietly(() => sessionStorage[ADDRESS]);
}

/**
 * Ignore a failure, of which `load` or `save` will tell.
 * @param {() => any} act
 */
function quietly(act) {
  try {
    return act();
  } catch {
    return undefined;
  }
}
