/** Filling the screen for a class. Maps and charts inside the element enlarge by themselves. */

/**
 * @param {Element} node
 * @returns {boolean} Whether this element, or one around it, is being presented.
 */
export function isPresenting(node) {
  return node.closest(".presenting") !== null;
}

/**
 * Start or stop presenting an element. It hears of either through a "present" event.
 * @param {HTMLElement} node
 * @param {boolean} on
 */
export function present(node, on) {
  if (node.classList.contains("presenting") === on) return;
  node.classList.toggle("presenting", on);
  node.onfullscreenchange = () => document.fullscreenElement || present(node, false);
  // Where the browser refuses the full screen, the element still fills the window.
  if (on) node.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
  node.dispatchEvent(new Event("present"));
}

/**
 * @param {Element} node
 * @returns {number} How much to enlarge the lines and type of a plot in this element.
 */
export function boostOf(node) {
  return isPresenting(node) ? Math.max(1.45, screen.height / 600) : 1;
}
