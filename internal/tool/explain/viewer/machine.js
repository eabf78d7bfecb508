// Small questions to a lexer's tables.

/** @import { Machine, Outcome, Ranges, Role } from "./page.js" */
import { item } from "./dom.js";

/**
 * @param {Ranges} ranges
 * @param {number} code
 */
export function inRanges(ranges, code) {
  return ranges.some(([lo, hi]) => lo <= code && code <= hi);
}

/**
 * @param {Ranges[]} classes
 * @param {number} code
 */
export function classOf(classes, code) {
  return classes.findIndex((ranges) => inRanges(ranges, code));
}

/**
 * Returns what an outcome's kind means to conditions and to the layout.
 * @param {Machine} machine
 * @param {Outcome} outcome
 * @returns {Role}
 */
export function roleOf({ roles }, { kind }) {
  return roles ? item(roles, kind) : {};
}

/**
 * Returns the outcome of an error that no rule gives. Error is kind 1 in every lexer.
 * @returns {Outcome}
 */
export function errorOutcome() {
  return { action: "Error", kind: 1, error: true };
}
