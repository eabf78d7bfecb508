// The viewer steps through a construction. It serves both `munch explain --html` and the playground.

/** @import { Page } from "./page.js" */
/** @import { Scene, Stage } from "./scene.js" */
import { Controls } from "./controls.js";
import { cut } from "./cut.js";
import { button, element, item, mostUnfolded } from "./dom.js";
import { framesOf } from "./frames.js";
import { Picture } from "./picture.js";
import { codesOf, isSkipped, spell, tokenScene, verdictScene } from "./run.js";
import { partsTable, transitionTable } from "./table.js";

/**
 * Where the reader is: at a step, and perhaps running a string. A step that is not in the phase means its first.
 * @typedef {{ phase: string, step: number, input: string }} Position
 */

export class Viewer {
  #page;
  #frames;
  #step = 0;
  #onMove;
  #controls;
  /** @type {Map<Stage, Picture>} */
  #pictures = new Map();
  /** @type {Map<Stage | "parts", ReturnType<typeof partsTable>>} */
  #tables = new Map();
  #pictureArea = element("div", { class: "pictures" });
  #tableArea = element("div", { class: "tables" });
  #caption = element("div", { class: "caption", "aria-live": "polite" });
  #open = new AbortController();
  #root;
  /** @type {Stage | undefined} the picture that fills the screen, at the steps that have it */
  #full;
  /** Shows the scene that is on screen once more. */
  #showAgain = () => {};

  /**
   * @param {HTMLElement} root it must have a height of its own
   * @param {Page} page
   * @param {Position} position
   * @param {(position: Position) => void} onMove
   */
  constructor(root, page, position = { phase: "", step: 0, input: "" }, onMove = () => {}) {
    this.#root = root;
    this.#page = page;
    this.#frames = framesOf(page);
    this.#onMove = onMove;
    this.#controls = new Controls(page, this.#frames, (step) => this.#go(step));
    const side = element("div", { class: "side" }, this.#caption, this.#tableArea);
    const stage = element("div", { class: "stage" }, this.#pictureArea, side);
    root.classList.add("viewer");
    root.replaceChildren(...noticesOf(page), this.#controls.element, stage);

    const { input } = this.#controls;
    /** @type {HTMLElement} */
    const box = input;
    input.addEventListener("input", () => this.#go(this.#step, input.value));
    box.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#run(input.value); // the way to run the empty string
      if (event.key === "Escape") this.#go(this.#step);
    });
    document.addEventListener("keydown", (event) => this.#press(event), { signal: this.#open.signal });
    const isInPhase = this.#frames[position.step]?.phase === position.phase;
    const first = this.#frames.findIndex(({ phase }) => phase === position.phase);
    this.#go(isInPhase ? position.step : first, position.input);
  }

  /** Stops listening to the keyboard, and gives the screen back. */
  close() {
    this.#open.abort();
    this.#root.classList.remove("full");
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === "Escape" && this.#full) this.#setFull(undefined);
    else this.#controls.press(event);
  }

  /** @param {Stage | undefined} stage */
  #setFull(stage) {
    const { activeElement } = document; // a picture that is moved loses the focus
    this.#full = stage;
    this.#root.classList.toggle("full", stage !== undefined);
    this.#showAgain();
    if (activeElement instanceof HTMLElement) activeElement.focus();
  }

  /**
   * @param {number} step
   * @param {string} input if there is any, it is shown in place of the step
   */
  #go(step, input = "") {
    this.#step = Math.max(0, Math.min(step, this.#frames.length - 1));
    this.#controls.show(this.#step);
    if (this.#controls.input.value !== input) this.#controls.input.value = input;
    const { phase, scene } = item(this.#frames, this.#step);
    if (input) this.#run(input);
    else this.#show(scene());
    this.#onMove({ phase, step: this.#step, input });
  }

  /** @param {string} text */
  #run(text) {
    const page = this.#page;
    if (!page.machine) return this.#show(verdictScene(page, text));
    const codes = codesOf(page, text);
    const matches = cut(page.machine, codes);
    const chips = matches.map((match, i) => {
      const { start, end, outcome } = match;
      const chip = button("", () => {
        choose(i);
        chip.focus();
      });
      chip.className = outcome.error ? "error" : isSkipped(match) ? "skipped" : "";
      chip.append(element("code", {}, spell(page, codes.slice(start, end))), element("small", {}, outcome.action));
      return chip;
    });
    /** @param {number} chosen */
    const choose = (chosen) => {
      chips.forEach((chip, i) => {
        chip.ariaPressed = `${i === chosen}`;
      });
      this.#show(tokenScene(page, codes, matches, matches[chosen]), [element("div", { class: "matches" }, ...chips)]);
    };
    choose(matches.length - 1);
  }

  /**
   * @param {Scene} scene
   * @param {HTMLElement[]} extras for the caption
   */
  #show(scene, extras = []) {
    this.#showAgain = () => this.#show(scene, extras);
    const { title, verdict, lines = [], notes = [] } = scene;
    const [tableName, tableLook] = scene.table;
    const full = scene.pictures.find(([stage]) => stage === this.#full) ?? item(scene.pictures, 0);
    const pictures = this.#full ? [full] : scene.pictures;
    this.#caption.replaceChildren(
      element("h2", { class: verdict ?? "" }, title),
      ...extras,
      ...lines.map((line) => element("p", { class: "formula" }, line)),
      ...notes.map((note) => element("p", {}, note)),
    );
    const table = this.#table(tableName);
    table.show(tableLook);
    const shown = pictures.map(([stage, look]) => {
      const picture = this.#picture(stage);
      picture.show(look, this.#full !== undefined);
      return picture;
    });
    putInto(this.#tableArea, [table]);
    putInto(this.#pictureArea, shown);
    for (const pane of [table, ...shown]) pane.follow();
  }

  /** @param {Stage} stage */
  #picture(stage) {
    const toggleFull = () => this.#setFull(this.#full ? undefined : stage);
    const picture = this.#pictures.get(stage) ?? new Picture(nameOf(stage), this.#page[stage].svg, toggleFull);
    this.#pictures.set(stage, picture);
    return picture;
  }

  /** @param {Stage | "parts"} stage */
  #table(stage) {
    const page = this.#page;
    const make = () => (stage === "parts" ? partsTable(page) : transitionTable(nameOf(stage), page, page[stage]));
    const table = this.#tables.get(stage) ?? make();
    this.#tables.set(stage, table);
    return table;
  }
}

/** @param {Stage} stage */
function nameOf(stage) {
  return stage === "minimal" ? "Minimal DFA" : stage.toUpperCase();
}

/**
 * Leaves an area alone if it has the panes already, since a pane that is put back forgets where it was scrolled to.
 * @param {HTMLElement} area
 * @param {{ element: HTMLElement }[]} panes
 */
function putInto(area, panes) {
  const same = area.children.length === panes.length && panes.every((pane, i) => pane.element === area.children[i]);
  if (!same) area.replaceChildren(...panes.map((pane) => pane.element));
}

/** @param {Page} page */
function noticesOf({ notices = [] }) {
  if (notices.length === 0) return [];
  const summary = element("summary", {}, notices.length === 1 ? "1 warning" : `${notices.length} warnings`);
  const details = element("details", { class: "notices" }, summary, element("pre", {}, notices.join("\n")));
  details.open = notices.length <= mostUnfolded;
  return [details];
}
