/** Keys that work anywhere on the page, with no click first, unless another control needs them. */

const TYPING =
  "textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio], [type=file])";
const OWN_KEYS =
  "[role=dialog], [role=listbox], [role=menu], [role=grid], [aria-expanded=true][role=combobox], canvas";
const ARROWED =
  "select, input, [role=slider], [role=radio], [role=radiogroup], [role=tab], [role=toolbar] *";
const PRESSED = "button, summary, a, input, select, [role=button]";

/**
 * @param {HTMLElement} root The player.
 * @param {Record<string, () => void>} actions By key, such as "Home", "f" or "Ctrl+Shift+z".
 * @returns {() => void} Stops listening.
 */
export function bindKeys(root, actions) {
  // A control that was clicked keeps the focus, but the user's mind has moved on to the map.
  let tabbed = false;

  /**
   * @param {Element} target
   * @param {string} key
   * @returns {boolean}
   */
  const isNeeded = (target, key) => {
    // Behind an open dialog the player is inert, wherever the focus is.
    if (target.closest(OWN_KEYS) || root.closest("[inert]")) return true;
    if (key.startsWith("Page")) return false;
    if (target.matches(TYPING)) {
      // A closed list still takes letters to search by.
      return tabbed || !target.matches("[role=combobox]") || /^(\S|Backspace|Delete)$/.test(key);
    }
    if (!tabbed) return false;
    if (key === " ") return target.matches(PRESSED) && !target.matches("[type=range]");
    return target.matches(ARROWED) && !(root.contains(target) && target.matches("[type=range]"));
  };

  /** @param {KeyboardEvent} event */
  const press = (event) => {
    tabbed ||= event.key === "Tab";
    const command = event.ctrlKey || event.metaKey ? `Ctrl+${event.shiftKey ? "Shift+" : ""}` : "";
    const key = command + (event.key?.length === 1 ? event.key.toLowerCase() : event.key);
    const target = /** @type {HTMLElement} */ (event.target);
    // Once a number is entered, the keys are the player's again.
    if (key === "Enter" && !tabbed && target.matches("[type=number]"))
      setTimeout(() => target.blur());
    if (!actions[key] || event.altKey || isNeeded(target, key)) return;
    if (key === "Escape") return actions[key](); // The page's own menus close on it too.
    event.preventDefault();
    event.stopPropagation();
    if (!tabbed) target.blur?.();
    actions[key]();
  };

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  addEventListener("keydown", press, options);
  addEventListener("pointerdown", () => (tabbed = false), options);
  return () => listening.abort();
}
