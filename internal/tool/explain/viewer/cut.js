// Cuts a string into matches as a scanner does, with modes and lookahead. It follows program.Match in Go.

/** @import { Machine, Outcome, Ranges } from "./page.js" */
import { item } from "./dom.js";

/**
 * A match, from one character up to another. One that no rule gives has a fault.
 * @typedef {{ start: number, end: number, mode: number, outcome: Outcome, fault?: string }} Match
 */

const newline = 10;
const carriageReturn = 13;

/**
 * @param {Ranges} ranges
 * @param {number} code
 */
export function inRanges(ranges, code) {
  return ranges.some(([lo, hi]) => lo <= code && code <= hi);
}

/**
 * @param {Machine} machine
 * @param {number[]} codes the characters, or the bytes
 * @returns {Match[]} skipped ones too
 */
export function cut(machine, codes) {
  const matcher = new Matcher(machine, codes);
  const stack = machine.mode === 0 ? [0] : [0, machine.mode];
  /** @type {Match[]} */
  const matches = [];
  let pending = false; // after the action "more"
  for (let start = 0; ; ) {
    const mode = item(stack, stack.length - 1);
    const match = matcher.match(mode, start);
    if (!match) {
      if (pending) matches.push(failure(start, start, mode, "the input ends inside a token"));
      return matches;
    }
    const atEnd = start === codes.length;
    if (applyChanges(stack, match.outcome)) {
      matches.push(match);
    } else {
      const end = atEnd ? start : Math.max(match.end, start + 1);
      matches.push(failure(start, end, mode, "a pop has no mode to return to"));
    }
    const last = item(matches, matches.length - 1);
    pending = Boolean(last.outcome.more);
    if (atEnd) return matches;
    start = last.end;
  }
}

/** @type {(start: number, end: number, mode: number, fault: string) => Match} */
function failure(start, end, mode, fault) {
  return { start, end, mode, outcome: { action: "Error", error: true }, fault };
}

/**
 * @param {number[]} stack
 * @param {Outcome} outcome
 * @returns {boolean} false at a pop with nothing beneath
 */
function applyChanges(stack, { changes = [] }) {
  for (const { verb, mode } of changes) {
    if (verb === "pop" && stack.length === 1) return false;
    if (verb !== "push") stack.pop();
    if (verb !== "pop") stack.push(mode);
  }
  return true;
}

class Matcher {
  #machine;
  #codes;
  #classes;
  #inputStart = 0; // after a byte-order mark that was skipped

  /**
   * @param {Machine} machine
   * @param {number[]} codes
   */
  constructor(machine, codes) {
    this.#machine = machine;
    this.#codes = codes;
    this.#classes = codes.map((code) => machine.classes.findIndex((ranges) => inRanges(ranges, code)));
  }

  /**
   * @param {number} mode
   * @param {number} start
   * @returns {Match | undefined} nothing at the end of input, unless the mode has an eof rule
   */
  match(mode, start) {
    const { eof, unmatched } = item(this.#machine.modes, mode);
    /** @type {(label: number, end: number) => Match} */
    const found = (label, end) => ({ start, end, mode, outcome: item(this.#machine.outcomes, label) });
    if (start === this.#codes.length) return eof ? found(eof, start) : undefined;

    const longest = this.#longest(mode, start);
    if (longest) return found(longest.label, longest.end);
    const { mark } = this.#machine;
    if (start === 0 && mark.every((code, i) => this.#codes[i] === code)) {
      this.#inputStart = mark.length;
      return { start, end: mark.length, mode, outcome: { action: "-> skip", skip: true } };
    }
    if (!unmatched) return failure(start, start + 1, mode, "no rule matches here");
    let end = start + 1;
    while (end < this.#codes.length && !this.#longest(mode, end)) end++;
    return found(unmatched, end);
  }

  /**
   * @param {number} mode
   * @param {number} start
   */
  #longest(mode, start) {
    const [inLine, line, input] = item(this.#machine.modes, mode).starts;
    const state = start === this.#inputStart ? input : this.#codes[start - 1] === newline ? line : inLine;
    for (const { label: first, end } of this.#accepted(state, start).reverse()) {
      const label = this.#choose(first, end);
      if (!label) continue;
      // With "followed by", the token is the longest head after which the tail matches the rest.
      const { head = 0, tail = 0 } = item(this.#machine.outcomes, label);
      const split = this.#accepted(head, start, end).findLast(
        (at) => this.#accepted(tail, at.end, end).at(-1)?.end === end,
      );
      return { label, end: split?.end ?? end };
    }
    return undefined;
  }

  /**
   * Returns the first outcome, from a label on, whose guard allows what follows.
   * @param {number} first
   * @param {number} end
   */
  #choose(first, end) {
    const next = this.#codes[end];
    for (let label = first; ; ) {
      const { guard, otherwise = 0 } = item(this.#machine.outcomes, label);
      if (!guard || next === undefined) return label;
      const atCRLF = guard.crlf && next === carriageReturn && this.#codes[end + 1] === newline;
      if ((atCRLF || inRanges(guard.next, next)) && this.#accepted(guard.veto, end).length === 0) return label;
      label = otherwise;
    }
  }

  /**
   * Lists the ends of the texts that a state accepts from a place on, shortest first.
   * @param {number} first
   * @param {number} start
   * @param {number} limit
   */
  #accepted(first, start, limit = this.#codes.length) {
    const { labels, next, classes } = this.#machine;
    const prefixes = [];
    for (let state = first, end = start; state !== 0; end++) {
      const label = item(labels, state);
      if (label) prefixes.push({ label, end });
      if (end === limit) break;
      state = item(next, state * classes.length + item(this.#classes, end));
    }
    return prefixes;
  }
}
