// Cuts a string into matches as a scanner does, with modes, lookahead and conditions. It follows program.Match in Go.

/** @import { Machine, Outcome } from "./page.js" */
import { captured } from "./capture.js";
import { item } from "./dom.js";
import { layOut } from "./layout.js";
import { Lines } from "./lines.js";
import { classOf, errorOutcome, inRanges, roleOf } from "./machine.js";

/**
 * A match, from one character up to another. One that no rule gives has a fault, unless the layout has added it.
 * @typedef {object} Match
 * @property {number} start
 * @property {number} end
 * @property {number} mode
 * @property {Outcome} outcome
 * @property {string} [fault]
 * @property {"added" | "dropped"} [layout] what the layout has done to it
 */

/**
 * A mode on the stack, with its text.
 * @typedef {{ mode: number, carried: number[] }} Level
 */

/**
 * All that decides a match, besides the text: the mode on top, and the class of the last token.
 * @typedef {Level & { after: number }} Situation
 */

/**
 * @param {Machine} machine
 * @param {number[]} codes the characters, or the bytes
 * @returns {Match[]} skipped ones too
 */
export function cut(machine, codes) {
  const lines = new Lines(machine, codes);
  return layOut(machine, lines, applyRules(machine, codes, lines));
}

/** @type {(machine: Machine, codes: number[], lines: Lines) => Match[]} */
function applyRules(machine, codes, lines) {
  const matcher = new Matcher(machine, codes, lines);
  /** @type {Level[]} */
  const stack = (machine.mode === 0 ? [0] : [0, machine.mode]).map((mode) => ({ mode, carried: [] }));
  /** @type {Match[]} */
  const matches = [];
  let pending = false; // after the action "more"
  for (let start = 0, after = 0; ; ) {
    const { mode, carried } = item(stack, stack.length - 1);
    const match = matcher.match({ mode, carried, after }, start);
    if (!match) {
      if (pending) matches.push(failure(start, start, mode, "the input ends inside a token"));
      return matches;
    }
    const atEnd = start === codes.length;
    if (applyChanges(machine, stack, match.outcome, codes.slice(start, match.end))) {
      matches.push(match);
    } else {
      const end = atEnd ? start : Math.max(match.end, start + 1);
      matches.push(failure(start, end, mode, "a pop has no mode to return to"));
    }
    if (atEnd) return matches;
    const { outcome, end } = item(matches, matches.length - 1);
    const role = roleOf(machine, outcome);
    if (!outcome.skip && !outcome.more && !role.trivia) after = role.after ?? 0;
    pending = Boolean(outcome.more);
    start = end;
  }
}

/** @type {(start: number, end: number, mode: number, fault: string) => Match} */
function failure(start, end, mode, fault) {
  return { start, end, mode, outcome: errorOutcome(), fault };
}

/**
 * @param {Machine} machine
 * @param {Level[]} stack
 * @param {Outcome} outcome
 * @param {number[]} text of the match
 * @returns {boolean} false at a pop with nothing beneath
 */
function applyChanges(machine, stack, { changes = [] }, text) {
  for (const { verb, mode, capture = 0 } of changes) {
    if (verb === "pop" && stack.length === 1) return false;
    if (verb !== "push") stack.pop();
    if (verb !== "pop") stack.push({ mode, carried: captured(machine, capture, text) });
  }
  return true;
}

class Matcher {
  #machine;
  #codes;
  #lines;
  #classes;

  /**
   * @param {Machine} machine
   * @param {number[]} codes
   * @param {Lines} lines
   */
  constructor(machine, codes, lines) {
    this.#machine = machine;
    this.#codes = codes;
    this.#lines = lines;
    this.#classes = codes.map((code) => classOf(machine.classes, code));
  }

  /**
   * @param {Situation} situation
   * @param {number} start
   * @returns {Match | undefined} nothing at the end of input, unless the mode has an eof rule
   */
  match(situation, start) {
    const { mode } = situation;
    const { eof, unmatched } = this.#entry(situation);
    /** @type {(label: number, end: number) => Match} */
    const found = (label, end) => ({ start, end, mode, outcome: item(this.#machine.outcomes, label) });
    if (start === this.#codes.length) return eof ? found(eof, start) : undefined;

    const longest = this.#longest(situation, start);
    if (longest) return found(longest.label, longest.end);
    const { mark } = this.#machine;
    if (start === 0 && mark.every((code, i) => this.#codes[i] === code)) {
      this.#lines.inputStart = mark.length;
      return { start, end: mark.length, mode, outcome: { action: "-> skip", kind: errorOutcome().kind, skip: true } };
    }
    if (!unmatched) return failure(start, start + 1, mode, "no rule matches here");
    let end = start + 1;
    while (end < this.#codes.length && !this.#longest(situation, end)) end++;
    return found(unmatched, end);
  }

  /** @param {Situation} situation */
  #entry({ mode, after }) {
    return item(item(this.#machine.modes, mode).entries, after);
  }

  /**
   * @param {Situation} situation
   * @param {number} start
   */
  #longest(situation, start) {
    const [inLine, line, input] = this.#entry(situation).starts;
    const state = start === this.#lines.inputStart ? input : this.#lines.startsAt(start) ? line : inLine;
    for (const prefix of this.#accepted(state, start).reverse()) {
      for (let label = prefix.label; label; ) {
        const outcome = item(this.#machine.outcomes, label);
        const end = this.#withoutLookahead(outcome, start, prefix.end);
        if (this.#mayEndAt(outcome, prefix.end) && this.#isSame(outcome, situation, start, end)) return { label, end };
        label = outcome.otherwise ?? 0;
      }
    }
    return undefined;
  }

  /**
   * With "followed by", the token is the longest head after which the tail matches the rest.
   * @param {Outcome} outcome
   * @param {number} start
   * @param {number} end
   */
  #withoutLookahead({ head = 0, tail = 0 }, start, end) {
    const split = this.#accepted(head, start, end).findLast(
      (at) => this.#accepted(tail, at.end, end).at(-1)?.end === end,
    );
    return split?.end ?? end;
  }

  /**
   * Tells whether an outcome's guard allows what follows a place.
   * @param {Outcome} outcome
   * @param {number} end
   */
  #mayEndAt({ guard }, end) {
    const next = this.#codes[end];
    if (!guard || next === undefined) return true;
    const mayFollow = inRanges(guard.next, next) || (guard.lineEnd && this.#lines.endsAt(end));
    return mayFollow && this.#accepted(guard.veto, end).length === 0;
  }

  /**
   * Tells whether an outcome's "if same" holds, if it has one.
   * @param {Outcome} outcome
   * @param {Situation} situation
   * @param {number} start
   * @param {number} end
   */
  #isSame({ same }, { carried }, start, end) {
    return !same || captured(this.#machine, same, this.#codes.slice(start, end)).join() === carried.join();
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
