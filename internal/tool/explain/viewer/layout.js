// Applies a spec's layout line to what the rules gave. It follows scanner/layout.go.

/** @import { Machine, Outcome } from "./page.js" */
/** @import { Match } from "./cut.js" */
/** @import { Lines } from "./lines.js" */
import { item } from "./dom.js";
import { errorOutcome, roleOf } from "./machine.js";

/**
 * Marks the line ends that end no statement, and adds empty tokens where blocks open and close.
 * @param {Machine} machine
 * @param {Lines} lines
 * @param {Match[]} matches
 * @returns {Match[]}
 */
export function layOut(machine, lines, matches) {
  if (!machine.layout) return matches;
  const { newline, blocks } = machine.layout;
  /** @type {Match[]} */
  const result = [];
  const margins = [0]; // of the open blocks, the innermost last
  let open = false; // a statement is
  let brackets = 0;

  /** @type {(outcome: Outcome, at: number, fault?: string) => void} */
  const add = (outcome, at, fault) => {
    result.push({ start: at, end: at, mode: machine.mode, outcome, layout: "added", ...(fault && { fault }) });
  };
  const innermost = () => item(margins, margins.length - 1);
  /** @type {(margin: number, at: number) => void} */
  const moveTo = (margin, at) => {
    if (!blocks) return;
    if (margin > innermost()) {
      margins.push(margin);
      add(blocks.indent, at);
    }
    for (; margin < innermost(); margins.pop()) add(blocks.dedent, at);
    if (margin !== innermost()) add(errorOutcome(), at, "this line lines up with no outer block");
  };

  for (const parts of joinMore(matches)) {
    const { start } = item(parts, 0);
    const { outcome } = item(parts, parts.length - 1);
    const { trivia, nesting = 0 } = roleOf(machine, outcome);
    if (outcome.kind === newline.kind && open && brackets === 0) {
      open = false;
    } else if (outcome.kind === newline.kind) {
      for (const part of parts) part.layout = "dropped";
    } else if (!outcome.skip && !outcome.more && !trivia) {
      if (!open && blocks) moveTo(lines.marginAt(start, blocks.tab), start);
      open = true;
      brackets = Math.max(brackets + nesting, 0);
    }
    result.push(...parts);
  }
  if (open) add(newline, lines.end);
  moveTo(0, lines.end);
  return result;
}

/**
 * Puts each run of matches with the action "more" together with the match that ends it.
 * @param {Match[]} matches
 */
function joinMore(matches) {
  /** @type {Match[][]} */
  const runs = [];
  let goesOn = false;
  for (const match of matches) {
    if (!goesOn) runs.push([]);
    item(runs, runs.length - 1).push(match);
    goesOn = Boolean(match.outcome.more);
  }
  return runs;
}
