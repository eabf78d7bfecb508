// The JSON of explain.Page, in page.go and machine.go. Go leaves out what is empty or false.

export type Ranges = [lo: number, hi: number][];

export interface Page {
  title: string;
  notices?: string[];
  bytes: boolean;
  /** A state's action is the label that its file gave it. */
  labelled?: boolean;
  symbols: { label: string; ranges: Ranges }[];
  nfa: Automaton;
  dfa: Automaton;
  minimal: Automaton;
  parts?: Part[];
  remarks?: string[];
  sets: { text: string; states?: number[] }[];
  steps: Step[];
  rounds: Grouping[];
  merged: Grouping;
  machine?: Machine;
}

export interface Automaton {
  svg: string;
  states: State[];
}

export interface State {
  name: string;
  start?: boolean;
  accept?: boolean;
  error?: boolean;
  action?: string;
  subset?: string;
  moves?: [symbol: number, to: number][];
  epsilon?: number[];
}

/** A step of Thompson's construction. */
export interface Part {
  operator: string;
  pattern: string;
  start: number;
  end: number;
  lines: string[];
}

/** A step of the subset construction. The first has -1 for from and symbol; move and closure are indexes in sets. */
export type Step = [from: number, symbol: number, to: number, move: number, closure: number];

export interface Grouping {
  title: string;
  groups: number[][];
  lines?: string[];
  notes?: string[];
}

/** A whole lexer. State 0 is dead, and label 0 rejects. */
export interface Machine {
  mode: number;
  mark: number[];
  modes: { name: string; entries: Entry[] }[];
  classes: Ranges[];
  next: number[];
  labels: number[];
  outcomes: Outcome[];
  /** By kind. */
  roles?: Role[];
  layout?: { newline: Outcome; blocks?: { indent: Outcome; dedent: Outcome; tab: number } };
  captures?: Capture[];
  /** What option newline lists. */
  newlines?: number[][];
}

/** Where a mode starts, after one class of token. */
export interface Entry {
  starts: [inLine: number, line: number, input: number];
  eof: number;
  unmatched: number;
}

export interface Role {
  after?: number;
  trivia?: boolean;
  nesting?: number;
}

/** The tagged DFA that finds one group. Step 0 is none; in the others, each thread has its parent and then its tags. */
export interface Capture {
  classes: Ranges[];
  start: number;
  states: { enter: number; finish: number; next: number[] }[];
  steps: number[][][];
}

/** In same and capture, the captures are counted from 1. */
export interface Outcome {
  action: string;
  kind: number;
  error?: boolean;
  skip?: boolean;
  more?: boolean;
  changes?: { verb: "push" | "pop" | "replace"; mode: number; capture?: number }[];
  head?: number;
  tail?: number;
  guard?: { next: Ranges; lineEnd: boolean; veto: number };
  same?: number;
  otherwise?: number;
}
