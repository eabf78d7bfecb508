/** @import { Page } from "./page.js" */
/** @import { Frame, Phase } from "./scene.js" */
import { button, element, item } from "./dom.js";

/** @type {Record<string, (step: number) => number>} */
const stepAfterKey = {
  Home: () => 0,
  ArrowLeft: (step) => step - 1,
  PageUp: (step) => step - 1, // a presenter's clicker sends these two
  ArrowRight: (step) => step + 1,
  PageDown: (step) => step + 1,
  End: () => Infinity,
};

/** Controls are the bar above the pictures. Nothing in it changes its size or its place from step to step. */
export class Controls {
  #frames;
  #go;
  #step = 0;
  #backward;
  #forward;
  /** @type {Map<Phase, HTMLButtonElement>} */
  #phases = new Map();
  #count = element("span", { class: "count" });
  #state = element("select", { "aria-label": "Go to the step that finds a state" });

  /**
   * @param {Page} page
   * @param {Frame[]} frames
   * @param {(step: number) => void} go
   */
  constructor(page, frames, go) {
    this.#frames = frames;
    this.#go = go;
    const next = button("Next →", () => go(this.#step + 1));
    next.className = "primary";
    this.#backward = [button("⇤", () => go(0), "First step"), button("← Back", () => go(this.#step - 1))];
    this.#forward = [next, button("⇥", () => go(Infinity), "Last step")];
    this.#count.style.width = `${2 * `${frames.length}`.length + 3}ch`;

    frames.forEach(({ phase }, step) => {
      const jump = () => go(step);
      if (!this.#phases.has(phase)) this.#phases.set(phase, button(phase, jump));
    });
    const states = page.dfa.states.map(({ name }, i) => element("option", { value: `${i}` }, name));
    this.#state.append(element("option", { value: "", hidden: "" }, "Go to state"), ...states);
    this.#state.addEventListener("change", () =>
      go(frames.findIndex(({ reaches }) => `${reaches}` === this.#state.value)),
    );

    const purpose = page.machine ? "Cut a string into tokens" : "Run a string";
    const box = { "aria-label": purpose, placeholder: purpose, spellcheck: "false" };
    // A layout shows only in a text of several lines.
    this.input = page.machine?.layout ? element("textarea", { ...box, rows: "3" }) : element("input", box);
    this.input.autocapitalize = this.input.autocomplete = "off";
    this.element = element(
      "div",
      { class: "controls" },
      element("nav", { class: "steps", "aria-label": "Steps" }, ...this.#backward, ...this.#forward, this.#count),
      element("nav", { class: "phases", "aria-label": "Phases" }, ...this.#phases.values()),
      element("div", { class: "fields" }, this.#state, this.input),
    );
  }

  /** @param {number} step */
  show(step) {
    this.#step = step;
    const { phase, reaches } = item(this.#frames, step);
    this.#count.textContent = `${step + 1} / ${this.#frames.length}`;
    this.#state.value = `${reaches ?? ""}`;
    // A disabled button would lose the keyboard's focus.
    for (const control of this.#backward) control.ariaDisabled = `${step === 0}`;
    for (const control of this.#forward) control.ariaDisabled = `${step === this.#frames.length - 1}`;
    for (const [name, control] of this.#phases) control.ariaCurrent = name === phase ? "step" : null;
  }

  /**
   * Steps by a key, unless a field or a menu has the focus, or something else has used the key.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const stepAfter = stepAfterKey[event.key];
    const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey && !event.shiftKey;
    if (!stepAfter || !isPlain || event.defaultPrevented) return;
    if (!this.element.checkVisibility() || this.element.closest("[inert]")) return;
    const busy = "input, select, textarea, [contenteditable], [popover], aside";
    if (event.target instanceof Element && event.target.closest(busy)) return;
    event.preventDefault();
    this.#go(stepAfter(this.#step));
  }
}
