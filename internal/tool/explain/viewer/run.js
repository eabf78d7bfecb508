// The scenes of a string on its way through the minimal DFA, and through the DFA beside it.

/** @import { Automaton, Page } from "./page.js" */
/** @import { Look, Scene } from "./scene.js" */
/** @import { Match } from "./cut.js" */
import { item } from "./dom.js";
import { inRanges } from "./machine.js";

/**
 * The moves that an automaton makes, up to the first character that has none.
 * @typedef {{ moves: [from: number, symbol: number, to: number][], end: number }} Walk
 */

/**
 * Returns what the page's automata read in a text: its characters, or its bytes.
 * @param {Page} page
 * @param {string} text
 */
export function codesOf(page, text) {
  if (page.bytes) return [...new TextEncoder().encode(text)];
  return [...text.toWellFormed()].map((character) => character.codePointAt(0) ?? 0);
}

/**
 * Writes characters so that each can be seen.
 * @param {Page} page
 * @param {number[]} codes
 */
export function spell(page, codes) {
  const escapes = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t" }));
  const texts = codes.map((code) => {
    const character = String.fromCodePoint(code);
    const hex = code.toString(16).toUpperCase().padStart(2, "0");
    const visible = character === " " || !/[\p{C}\p{Z}]/u.test(character);
    if (visible && !(page.bytes && code > 0x7f)) return character;
    return escapes.get(character) ?? (code > 0xff ? `\\x{${hex}}` : `\\x${hex}`);
  });
  return texts.join("");
}

/**
 * Returns a character's code point, as in U+212A.
 * @param {number} code
 */
export function codePoint(code) {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** @type {(page: Page, code: number) => number} */
function symbolOf(page, code) {
  return page.symbols.findIndex(({ ranges }) => inRanges(ranges, code));
}

/** @type {(page: Page, automaton: Automaton, codes: number[]) => Walk} */
function walk(page, { states }, codes) {
  /** @type {Walk} */
  const path = { moves: [], end: 0 };
  for (const code of codes) {
    const symbol = symbolOf(page, code);
    const move = item(states, path.end).moves?.find(([on]) => on === symbol);
    if (!move) break;
    path.moves.push([path.end, ...move]);
    path.end = move[1];
  }
  return path;
}

/** @type {(path: Walk) => Look} */
function walkLook({ moves, end }) {
  const passed = new Set(moves.map(([from]) => from));
  const edges = new Set(moves.map(([from, , to]) => `${from} ${to}`));
  const cells = new Set(moves.map(([from, symbol]) => `${from} ${symbol}`));
  const last = moves.at(-1);
  return {
    state: (state) => (state === end ? "lit" : passed.has(state) ? "faint" : ""),
    edge: (from, to) => (edges.has(`${from} ${to}`) ? "taken" : ""),
    cell: (state, column) => (cells.has(`${state} ${column}`) ? "lit" : ""),
    focus: last ? [end, last[0]] : [end],
    place: last ? [last[0], last[1]] : [end, -1],
  };
}

/**
 * Shows the path of some characters.
 * @param {Page} page
 * @param {number[]} codes
 * @returns {Omit<Scene, "title">}
 */
function pathScene(page, codes) {
  const path = walk(page, page.minimal, codes);
  const names = [0, ...path.moves.map(([, , to]) => to)].map((state) => item(page.minimal.states, state).name);
  const arrows = codes.slice(0, names.length).map((code, i) => {
    const symbol = code === 0x20 ? "[\u00a0]" : spell(page, [code]);
    return ` -\u2060${symbol}→\u00a0${names[i + 1] ?? "∅"}`; // a line breaks only before an arrow
  });
  const look = walkLook(path);
  return {
    lines: [names[0] + arrows.join("")],
    pictures: [
      ["minimal", look],
      ["dfa", walkLook(walk(page, page.dfa, codes))],
    ],
    table: ["minimal", look],
  };
}

/**
 * Says why a walk went no further than it did.
 * @param {Page} page
 * @param {Walk} path
 * @param {number} code the character that had no move
 * @param {number} index its place in the whole string
 */
function stuckAt(page, path, code, index) {
  const mayLookAlike = code > 0x7f && !page.bytes;
  const character = `“${spell(page, [code])}”${mayLookAlike ? ` (${codePoint(code)})` : ""}`;
  const which = `${page.bytes ? "byte" : "character"} ${index + 1}, ${character}`;
  if (symbolOf(page, code) < 0) return `There is no move on ${which}, which is not in the alphabet.`;
  return `There is no move from ${item(page.minimal.states, path.end).name} on ${which}.`;
}

/**
 * Says why the minimal DFA has no move on a character of a text. The DFA beside it may have one, to a trap.
 * @param {Page} page
 * @param {number[]} codes
 * @param {Walk} path through the minimal DFA
 */
function whyStuck(page, codes, path) {
  const index = path.moves.length;
  const move = walk(page, page.dfa, codes).moves[index];
  if (!move) return [stuckAt(page, path, item(codes, index), index)];
  const [from, to] = [move[0], move[2]].map((state) => item(page.dfa.states, state).name);
  return [
    `In the DFA, ${page.bytes ? "byte" : "character"} ${index + 1} leads from ${from} to ${to}, a trap.`,
    "No string is accepted from there, so the minimal DFA leaves that move out.",
  ];
}

/**
 * Says where a text that the minimal DFA reads whole ends, and what it gives there.
 * @param {Page} page
 * @param {number[]} codes
 * @param {Walk} path through the minimal DFA
 */
function endsIn(page, codes, path) {
  const { name, accept, action: merged } = item(page.minimal.states, path.end);
  // Minimisation goes by the language alone, so only the DFA knows which of a file's labels is the text's.
  const own = item(page.dfa.states, walk(page, page.dfa, codes).end);
  const action = page.labelled ? own.action : merged;
  const notes = [`It ends in ${name}, which ${accept ? "accepts" : "does not accept"}${action ? `: ${action}` : ""}.`];
  if (action !== merged) {
    const label = action ? "that label" : "no label";
    notes.push(
      `In the DFA it ends in ${own.name}, which has ${label}. ${name} stands for states with other labels too.`,
    );
  }
  return notes;
}

/**
 * Tells whether the automaton accepts a text whole.
 * @param {Page} page
 * @param {string} text
 * @returns {Scene}
 */
export function verdictScene(page, text) {
  const typed = codesOf(page, text);
  const meansEmpty = /^[εϵλ]$/.test(text) && typed.some((code) => symbolOf(page, code) < 0);
  const codes = meansEmpty ? [] : typed;
  const path = walk(page, page.minimal, codes);
  const { accept, error } = item(page.minimal.states, path.end);
  const stuck = codes[path.moves.length];
  const accepted = stuck === undefined && accept && !error;

  const subject = codes.length === 0 ? "the empty string" : `“${spell(page, codes)}”`;
  return {
    ...pathScene(page, codes),
    title: `${accepted ? "Accepted" : "Rejected"}: ${subject}`,
    verdict: accepted ? "accepted" : "rejected",
    notes: stuck === undefined ? endsIn(page, codes, path) : whyStuck(page, codes, path),
  };
}

/**
 * Tells whether a match is part of no token.
 * @param {Match} match
 */
export function isSkipped({ outcome, layout }) {
  return Boolean(outcome.skip) || layout === "dropped";
}

/**
 * Sums up a lexer's matches, and shows the path of one.
 * @param {Page} page
 * @param {number[]} codes
 * @param {Match[]} matches
 * @param {Match | undefined} chosen
 * @returns {Scene}
 */
export function tokenScene(page, codes, matches, chosen) {
  const tokens = matches.filter((match) => !isSkipped(match) && !match.outcome.more).length;
  const errors = matches.filter(({ outcome }) => outcome.error).length;
  const faults = errors === 0 ? "" : errors === 1 ? ", with an error" : `, with ${errors} errors`;
  const title = `${tokens === 1 ? "1 token" : `${tokens} tokens`}${faults}`;
  const verdict = errors === 0 ? "accepted" : "rejected";
  const notes = chosen?.fault ? [`An error: ${chosen.fault}.`] : [];
  if (chosen?.layout === "added") {
    notes.push("The layout adds this token, so no automaton reads it.");
    return { ...pathScene(page, []), title, verdict, lines: [], notes };
  }
  if (chosen?.layout === "dropped") notes.push("The layout drops this line end, since it ends no statement.");
  const machine = page.machine;
  if (!chosen || !machine || chosen.mode !== machine.mode) {
    if (chosen && machine)
      notes.push(`This is read in mode ${item(machine.modes, chosen.mode).name}, which is not drawn.`);
    return { ...pathScene(page, []), title, verdict, lines: [], notes };
  }

  // The scanner reads on as far as there are moves, and then falls back to the end of the match.
  const path = walk(page, page.minimal, codes.slice(chosen.start));
  const reach = chosen.start + path.moves.length;
  const stuck = codes[reach];
  if (reach > chosen.end && item(machine.modes, chosen.mode).entries.length > 1) {
    // The picture has the rules that do not hold after the last token too, so the scanner may have stopped sooner.
    notes.push("No longer match counts here.");
    return { ...pathScene(page, codes.slice(chosen.start, chosen.end)), title, verdict, notes };
  }
  notes.push(stuck === undefined ? "The input ends." : stuckAt(page, path, stuck, reach));
  if (reach > chosen.end && !chosen.fault) {
    notes.push(`The match ends before “${spell(page, codes.slice(chosen.end, reach))}”, which is read again.`);
  }
  return { ...pathScene(page, codes.slice(chosen.start, chosen.fault ? reach : chosen.end)), title, verdict, notes };
}
