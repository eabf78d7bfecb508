// The steps of the construction, each as a scene.

/** @import { Grouping, Page, Part, Step } from "./page.js" */
/** @import { Frame, Look, Scene } from "./scene.js" */
import { item } from "./dom.js";

/**
 * @param {Page} page
 * @returns {Frame[]}
 */
export function framesOf(page) {
  /** @type {Frame[]} */
  const rounds = page.rounds.map((round, i) => ({
    phase: "Rounds",
    scene: () => roundScene(round, page.rounds[i - 1]),
  }));
  return [
    ...thompsonFrames(page.parts ?? []),
    { phase: "NFA", scene: () => nfaScene(page) },
    ...subsetFrames(page),
    { phase: "DFA", scene: () => dfaScene(page) },
    ...rounds,
    { phase: "Minimal", scene: () => minimalScene(page) },
  ];
}

/** @param {number} count */
function countOfStates(count) {
  return count === 1 ? "1 state" : `${count.toLocaleString("en")} states`;
}

/**
 * @param {Part[]} parts
 * @returns {Frame[]}
 */
function thompsonFrames(parts) {
  /** @type {Map<string, number>} */
  const known = new Map();
  /** @type {(key: string, owns: (part: Part) => boolean) => number} */
  const firstStep = (key, owns) => {
    const step = known.get(key) ?? parts.findIndex(owns);
    known.set(key, step);
    return step < 0 ? Infinity : step;
  };
  /** @param {number} state */
  const stateStep = (state) => firstStep(`${state}`, ({ start, end }) => start <= state && state <= end);
  // No edge of a part enters its start or leaves its end.
  /** @type {(from: number, to: number) => number} */
  const edgeStep = (from, to) =>
    firstStep(`${from} ${to}`, ({ start, end }) => start <= from && from < end && start < to && to <= end);

  return parts.map(({ operator, pattern, start, end, lines }, step) => ({
    phase: "Thompson",
    scene() {
      /** @type {Look} */
      const look = {
        state(state) {
          if (stateStep(state) > step) return "unknown";
          if (state === start || state === end) return "lit";
          return start < state && state < end ? "faint" : "";
        },
        edge: (from, to) => (edgeStep(from, to) > step ? "unknown" : edgeStep(from, to) === step ? "taken" : ""),
        focus: [end, start],
        legend: [
          ["lit", "start and end"],
          ["faint", "inside"],
        ],
      };
      /** @type {Look} */
      const list = { state: (row) => (row > step ? "unknown" : row === step ? "faint" : ""), place: [step, -1] };
      return { title: operator, lines: [pattern], notes: lines, pictures: [["nfa", look]], table: ["parts", list] };
    },
  }));
}

/**
 * @param {Page} page
 * @returns {Scene}
 */
function nfaScene(page) {
  const notes = [`It has ${countOfStates(page.nfa.states.length)}. Each state of the DFA will be a set of them.`];
  notes.push(...(page.remarks ?? []));
  const focus = page.nfa.states.flatMap((state, i) => (state.start ? [i] : []));
  return { title: "The NFA", notes, pictures: [["nfa", { focus }]], table: ["nfa", {}] };
}

/**
 * What the subset construction has found, by the number of the step that found it.
 * @typedef {{ states: Map<number, number>, edges: Map<string, number> }} Found
 */

/**
 * @param {Page} page
 * @returns {Frame[]}
 */
function subsetFrames(page) {
  /** @type {Found} */
  const found = { states: new Map(), edges: new Map() };
  return page.steps.map(([from, , to], number) => {
    if (!found.states.has(to)) found.states.set(to, number);
    if (!found.edges.has(`${from} ${to}`)) found.edges.set(`${from} ${to}`, number);
    return { phase: "Subsets", reaches: to, scene: () => subsetScene(page, found, number) };
  });
}

/**
 * @param {Page} page
 * @param {Found} found
 * @param {number} number
 * @returns {Scene}
 */
function subsetScene(page, found, number) {
  const step = item(page.steps, number);
  const [from, symbol, to] = step;
  const width = page.symbols.length;
  /** @type {Look} */
  const dfa = {
    state(state) {
      if ((found.states.get(state) ?? Infinity) > number) return "unknown";
      return `${state === from ? "marked" : ""} ${state === to ? "lit" : ""}`;
    },
    edge(a, b) {
      if ((found.edges.get(`${a} ${b}`) ?? Infinity) > number) return "unknown";
      return a === from && b === to ? "taken" : "";
    },
    cell(state, column) {
      if (column >= width) return "";
      if (state === from && column === symbol) return "lit";
      return state * width + column > from * width + symbol ? "unknown" : "";
    },
    focus: from < 0 ? [to] : [to, from],
    place: from < 0 ? [to, -1] : [from, symbol],
  };
  const marked = from < 0 ? [] : item(page.sets, item(page.steps, found.states.get(from) ?? 0)[4]).states;
  return {
    ...subsetCaption(page, step, found.states.get(to) === number),
    notes: number === 0 ? [] : passedOver(page, item(page.steps, number - 1), from * width + symbol),
    pictures: [
      ["nfa", subsetInNFA(page, step, marked ?? [])],
      ["dfa", dfa],
    ],
    table: ["dfa", dfa],
  };
}

/**
 * @param {Page} page
 * @param {Step} step
 * @param {boolean} isNew
 */
function subsetCaption(page, [from, symbol, to, moveSet, closureSet], isNew) {
  const move = item(page.sets, moveSet).text;
  const closure = item(page.sets, closureSet).text;
  const name = item(page.dfa.states, to).name;
  const result = `${closure}${name === closure ? "" : ` = ${name}`}, ${isNew ? "new" : "known"}`;
  if (from < 0) return { title: "The start state", lines: [`ε-closure(${move}) = ${result}`] };
  const marked = item(page.dfa.states, from).name;
  const label = item(page.symbols, symbol).label;
  return {
    title: `Mark ${marked}, and read ${label}`,
    lines: [`move(${marked}, ${label}) = ${move}`, `ε-closure = ${result}`],
  };
}

/**
 * @param {Page} page
 * @param {Step} step
 * @param {number[]} markedStates
 * @returns {Look}
 */
function subsetInNFA(page, [, symbol, , moveSet, closureSet], markedStates) {
  const marked = new Set(markedStates);
  const move = new Set(item(page.sets, moveSet).states);
  const closure = new Set(item(page.sets, closureSet).states);
  return {
    state: (state) =>
      `${marked.has(state) ? "marked" : ""} ${move.has(state) ? "lit" : closure.has(state) ? "faint" : ""}`,
    edge(from, to) {
      const { moves = [], epsilon = [] } = item(page.nfa.states, from);
      const reads = marked.has(from) && moves.some(([on, target]) => on === symbol && target === to);
      return reads || (closure.has(from) && epsilon.includes(to)) ? "taken" : "";
    },
    // More than a few would cost time and fit nowhere.
    focus: [...[...move].slice(0, 4), ...[...closure].slice(-4), ...markedStates.slice(0, 1)],
    legend: [
      ["marked", "marked"],
      ["lit", "move"],
      ["faint", "ε-closure"],
    ],
  };
}

/**
 * Tells of the empty moves after one step and before a cell of the table, which have no steps of their own.
 * @param {Page} page
 * @param {Step} previous
 * @param {number} end the number of the cell, row by row
 */
function passedOver(page, [from, symbol], end) {
  const width = page.symbols.length;
  const start = from < 0 ? 0 : from * width + symbol + 1;
  const few = 3; // more would fill the caption
  if (end <= start) return [];
  if (end - start > few) return [`Passed over: ${(end - start).toLocaleString("en")} empty moves.`];
  const moves = Array.from({ length: end - start }, (_, i) => {
    const state = item(page.dfa.states, Math.floor((start + i) / width));
    return `from ${state.name} on ${item(page.symbols, (start + i) % width).label}`;
  });
  return [`Passed over: no move ${moves.join(", nor ")}.`];
}

/**
 * @param {Page} page
 * @returns {Scene}
 */
function dfaScene(page) {
  const { states } = page.dfa;
  // The dead state is never marked, and its moves have no steps.
  const rows = page.steps.some(([, , , move]) => !item(page.sets, move).states) ? states.length - 1 : states.length;
  const notes = [
    `Every state is marked, so the table is finished: ${countOfStates(states.length)}.`,
    ...passedOver(page, item(page.steps, page.steps.length - 1), rows * page.symbols.length),
  ];
  return { title: "The DFA", notes, pictures: [["dfa", { focus: [0] }]], table: ["dfa", {}] };
}

/**
 * @param {Grouping} round
 * @param {Grouping} [previous]
 * @returns {Scene}
 */
function roundScene({ title, groups, lines, notes }, previous) {
  const before = new Set((previous?.groups ?? groups).map(String));
  const split = groups.filter((group) => !before.has(String(group)));
  const states = new Set(split.flat());
  const focus = split.slice(0, 4).map((group) => item(group, 0));
  /** @type {Look} */
  const look = {
    groups,
    state: (state) => (states.has(state) ? "marked" : ""),
    focus: focus.length > 0 ? focus : [0],
    place: [focus[0] ?? 0, -1],
    legend: split.length > 0 ? [["marked", "in a group that has just split"]] : [],
  };
  return { title, lines, notes, pictures: [["dfa", look]], table: ["dfa", look] };
}

/**
 * @param {Page} page
 * @returns {Scene}
 */
function minimalScene({ merged: { title, groups, notes } }) {
  // The minimal DFA has a state for each group, in their order.
  const minimal = { groups: groups.map((_, state) => [state]), focus: [0] };
  return {
    title,
    notes,
    pictures: [
      ["minimal", minimal],
      ["dfa", { groups, focus: [0] }],
    ],
    table: ["minimal", minimal],
  };
}
