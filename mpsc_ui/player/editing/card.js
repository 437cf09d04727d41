/**
 * The small card above the map that says what a tool does, or edits what is selected.
 *
 * @typedef {{label: string, value: string, unit?: string, enter(text: string): void}} Field
 * @typedef {{label: string, click(): void}} Choice
 * @typedef {{key: string, text: string, fields?: Field[], choices: Choice[]}} Content
 *   The card is built anew only when `key` changes, so that typing is not interrupted.
 */

import { el } from "../dom.js";

export class Card {
  node = el("div.edit-card", { role: "group", "aria-label": "Editing", hidden: "" });
  /** @type {Content | null} */ #content = null;
  /** @type {HTMLInputElement[]} */ #inputs = [];

  /** @param {Content | null} content */
  show(content) {
    const fresh = content?.key !== this.#content?.key;
    // What was typed belongs to the card that is about to go.
    if (fresh) this.#inputs.forEach((input) => input.blur());
    this.#content = content;
    this.node.hidden = !content;
    if (fresh) this.#build(content);
    content?.fields?.forEach(({ value }, i) => {
      const input = this.#inputs[i];
      if (input.value !== input.defaultValue || input.value === value) return;
      input.value = input.defaultValue = value;
      if (input === document.activeElement) input.select();
    });
  }

  /** Let the user type over the first field at once. */
  focus() {
    this.#inputs[0]?.focus({ preventScroll: true });
    this.#inputs[0]?.select();
  }

  /** @param {Content | null} content */
  #build(content) {
    const fields = content?.fields ?? [];
    this.#inputs = fields.map((_, i) => this.#input(i));
    this.node.replaceChildren(
      el("span", {}, content?.text ?? ""),
      ...fields.map(({ label, unit }, i) => el("label", {}, label, this.#inputs[i], unit ?? "")),
      ...(content?.choices ?? []).map(({ label, click }) =>
        el("button", { type: "button", click }, label),
      ),
    );
  }

  /** @param {number} i */
  #input(i) {
    const input = el("input", {
      type: "text",
      autocomplete: "off",
      placeholder: "none",
      focus: () => input.select(),
      blur: () => {
        if (input.value === input.defaultValue || input !== this.#inputs[i]) return;
        input.defaultValue = input.value;
        this.#content?.fields?.[i].enter(input.value);
      },
      keydown: (/** @type {KeyboardEvent} */ event) => {
        if (event.key === "Escape") input.value = input.defaultValue;
        if (event.key === "Escape" || event.key === "Enter") input.blur();
      },
    });
    return input;
  }
}
