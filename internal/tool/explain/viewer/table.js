/** @import { Automaton, Page } from "./page.js" */
/** @import { Look } from "./scene.js" */
import { colourGroups, element, item, reveal, scrollByShiftArrows, setClass } from "./dom.js";

/** A Table scrolls under its headings and beside its first column, and follows the step. */
export class Table {
  #rows;
  #head;
  #firstMove;
  /** @type {Look["place"]} */
  #place;

  /**
   * @param {string} name
   * @param {string[]} headings
   * @param {string[][]} rows
   * @param {number} firstMove the column that a look counts as 0
   */
  constructor(name, headings, rows, firstMove) {
    this.#firstMove = firstMove;
    this.#head = element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text)));
    this.#rows = rows.map(([first = "", ...rest]) =>
      element("tr", {}, element("th", { scope: "row" }, first), ...rest.map((text) => element("td", {}, text))),
    );
    const table = element("table", {}, element("thead", {}, this.#head), element("tbody", {}, ...this.#rows));
    this.element = element("section", { class: "table", tabindex: "0", "aria-label": name }, table);
    scrollByShiftArrows(this.element);
  }

  /** @param {Look} look */
  show(look) {
    this.#rows.forEach((row, state) => {
      setClass(row, look.state?.(state) ?? "");
      [...row.cells].slice(this.#firstMove).forEach((cell, column) => {
        setClass(cell, look.cell?.(state, column) ?? "");
      });
    });
    colourGroups(this.#rows, look.groups);
    this.#place = look.place;
  }

  /** Scrolls to the cell of the step. */
  follow() {
    const view = this.element;
    if (!this.#place) return view.scrollTo(0, 0);
    const [state, column] = this.#place;
    const cells = [...item(this.#rows, state).cells];
    const cell = item(cells, column < 0 ? 0 : this.#firstMove + column);
    const top = cell.offsetTop - this.#head.offsetHeight;
    const left = column < 0 ? 0 : cell.offsetLeft - item(cells, 0).offsetWidth;
    view.scrollTop = reveal(view.scrollTop, view.clientHeight, top, cell.offsetTop + 2 * cell.offsetHeight);
    view.scrollLeft = reveal(
      view.scrollLeft,
      view.clientWidth,
      left,
      left + cell.offsetWidth + item(cells, 0).offsetWidth,
    );
  }
}

/**
 * @param {string} name
 * @param {Page} page
 * @param {Automaton} automaton
 */
export function transitionTable(name, page, { states }) {
  const hasSubsets = states.some((state) => state.subset);
  const hasEpsilon = states.some((state) => state.epsilon);
  const hasActions = states.some((state) => state.action);
  /** @type {(first: string, subset: string, moves: string[], epsilon: string, action: string) => string[]} */
  const line = (first, subset, moves, epsilon, action) => [
    first,
    ...(hasSubsets ? [subset] : []),
    ...moves,
    ...(hasEpsilon ? [epsilon] : []),
    ...(hasActions ? [action] : []),
  ];
  /** @param {number[]} targets */
  const names = (targets = []) => targets.map((to) => item(states, to).name).join(", ") || "–";

  const labels = page.symbols.map((symbol) => symbol.label);
  const rows = states.map((state) => {
    /** @type {number[][]} */
    const targets = labels.map(() => []);
    for (const [symbol, to] of state.moves ?? []) item(targets, symbol).push(to);
    const marks = (state.start ? "→" : "") + (state.accept ? "*" : "");
    return line(marks + state.name, state.subset ?? "", targets.map(names), names(state.epsilon), state.action ?? "");
  });
  return new Table(`The table of the ${name}`, line(name, "subset", labels, "ε", "action"), rows, hasSubsets ? 2 : 1);
}

/** @param {Page} page */
export function partsTable({ parts = [] }) {
  const rows = parts.map((part, i) => [`${i + 1}`, `${part.start} → ${part.end}`, part.pattern]);
  return new Table("The parts so far", ["step", "states", "pattern"], rows, 1);
}
