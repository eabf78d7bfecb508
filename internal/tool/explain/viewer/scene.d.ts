// Every picture and table is in the document from the start. A scene only says what to hide and what to light up.

export type Phase = "Thompson" | "NFA" | "Subsets" | "DFA" | "Rounds" | "Minimal";
export type Stage = "nfa" | "dfa" | "minimal";

export interface Scene {
  title: string;
  verdict?: "accepted" | "rejected";
  /** Formulas, and then sentences. */
  lines?: string[];
  notes?: string[];
  /** The pictures, from the top. */
  pictures: [Stage, Look][];
  table: [Stage | "parts", Look];
}

/** How an automaton looks in a scene. The functions give class names. */
export interface Look {
  state?: (state: number) => string;
  edge?: (from: number, to: number) => string;
  cell?: (state: number, column: number) => string;
  /** Each group has a colour. */
  groups?: number[][];
  /** The states to bring into view, as many as fit, starting with the first. */
  focus?: number[];
  /** The cell of the table to bring into view. */
  place?: [state: number, column: number];
  /** Class names, and what they mean here. */
  legend?: [string, string][];
}

export interface Frame {
  phase: Phase;
  /** The state of the DFA that the step reaches. */
  reaches?: number;
  scene: () => Scene;
}
