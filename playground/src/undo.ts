// Typing is undone in its editor. This undoes what replaces a job's texts as a whole: an example, a file or a link.

import { adopt, counterpart, type JobName, type State } from "./state.js";
import { Slot } from "./storage.js";

/** Fields of a job as they were, and what has replaced them, as in "the example json". */
interface Replaced {
  by: string;
  fields: Record<string, unknown>;
}

export type Direction = "undo" | "redo";
type Stacks = Record<Direction, Replaced[]>;

/** A hundred specs of 10 kB, in each of three jobs, still fit in a tab's storage, which is 5 MB. */
const deepest = 100;

export class Replacements {
  readonly #state: State;
  readonly #slot = new Slot<Partial<Record<JobName, Stacks>>>("munch-playground-undo");
  readonly #byJob = this.#slot.read() ?? {};

  constructor(state: State) {
    this.#state = state;
  }

  /** Gives a job some fields, and remembers those that it had, if they were others. Reports whether they were. */
  replace(job: JobName, by: string, fields: unknown): boolean {
    const before = this.#exchange(job, fields);
    if (JSON.stringify(before) === JSON.stringify(counterpart(this.#state[job], fields))) return false;
    // What Redo would have brought back may have typing in it. So it is not dropped, and further Undos reach it.
    const { undo, redo } = this.#stacks(job);
    const undone = redo.map((step) => ({ ...step, by: `the Undo of ${step.by}` }));
    this.#byJob[job] = { undo: [...undo, ...undone, { by, fields: before }].slice(-deepest), redo: [] };
    this.#slot.write(this.#byJob);
    return true;
  }

  /** Says what a step in a direction would take back or bring back, if there is one. */
  next(job: JobName, direction: Direction): string | undefined {
    return this.#stacks(job)[direction].at(-1)?.by;
  }

  /** What was typed since the last step goes onto the other stack, and so is not lost. */
  step(job: JobName, direction: Direction) {
    const stacks = this.#stacks(job);
    const last = stacks[direction].pop();
    if (!last) return;
    stacks[direction === "undo" ? "redo" : "undo"].push({ by: last.by, fields: this.#exchange(job, last.fields) });
    this.#slot.write(this.#byJob);
  }

  #stacks(job: JobName): Stacks {
    return this.#byJob[job] ?? { undo: [], redo: [] };
  }

  #exchange(job: JobName, fields: unknown) {
    const before = counterpart(this.#state[job], fields);
    adopt(this.#state[job], fields);
    return before;
  }
}
