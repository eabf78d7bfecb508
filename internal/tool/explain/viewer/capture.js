// Finds the group that "if same" compares, or that a mode carries. Package program/group in Go explains the automaton.

/** @import { Machine } from "./page.js" */
import { item } from "./dom.js";
import { classOf } from "./machine.js";

/**
 * Returns the text of a group in a match. It is empty for capture 0, and for a group that took no part.
 * @param {Machine} machine
 * @param {number} capture counted from 1
 * @param {number[]} text
 */
export function captured({ captures = [] }, capture, text) {
  if (capture === 0) return [];
  const { classes, start, states, steps } = item(captures, capture - 1);

  // Forward, note the step that is taken at each offset.
  let state = item(states, start);
  const taken = [];
  for (const code of text) {
    state = item(states, item(state.next, classOf(classes, code)));
    taken.push(state.enter);
  }
  if (state.finish === 0) return [];
  taken.push(state.finish);

  // Backward, follow the winning thread through its parents. Tag 0 starts the group, and tag 1 ends it.
  /** @type {number[]} */
  const offsets = [];
  let thread = 0;
  for (const [offset, step] of [...taken.entries()].reverse()) {
    if (step === 0) continue;
    const [parent = 0, ...tags] = item(item(steps, step), thread);
    for (const tag of tags) offsets[tag] ??= offset;
    thread = parent;
  }
  const [from = 0, to = 0] = offsets;
  return text.slice(from, to);
}
