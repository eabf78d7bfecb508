// The questions that the compiler answers. Package api has the same types in Go.

import type { Page } from "../../internal/tool/explain/viewer/page.js";

export interface Questions {
  scan: [{ spec: string; sample: string }, { problems: Problem[]; scan?: Scan }];
  generate: [{ spec: string; package: string }, FileAnswer];
  construct: [Construction, { problems: Problem[]; modes?: string[]; page?: Page }];
  export: [Construction & { stage: string; format: string }, FileAnswer];
  compare: [
    { a: Source; b: Source },
    { problems: [Problem[], Problem[]]; refusal?: string; undecided?: boolean; verdict?: Verdict },
  ];
}

export type Answer<Name extends keyof Questions> = Questions[Name][1];

/** A diagnostic. Its column counts characters from 1, and its line is 0 if it has no place. */
export interface Problem {
  line: number;
  column: number;
  severity: "error" | "warning" | "info";
  message: string;
  fix: string;
}

export interface Scan {
  kinds: string[];
  /** The first of them; count has the number of all. */
  tokens: Token[];
  count: number;
  errors: number;
  /** With option newline, the number that the lexer gives to each line of the editor. */
  lines?: number[];
}

export interface Token {
  kind: number;
  from: number;
  to: number;
  line: number;
  column: number;
  text: string;
  error?: string;
  groups?: [name: string, text: string][];
}

export interface FileAnswer {
  problems: Problem[];
  text: string;
}

export interface Source {
  /** "go" and "textbook" take the regex, and "file" the file. */
  notation: string;
  regex: string;
  file: string;
  alphabet: string;
  freeSpacing: boolean;
  search: boolean;
  asMeant: boolean;
}

export interface Construction {
  source: Source;
  mode: string;
  names: string;
  dead: boolean;
}

export interface Verdict {
  lexers: boolean;
  difference?: { input: string; offset: number; modes?: [string, string]; a: string; b: string; note: string };
}

/** A worker gets the compiler first, and then one question at a time. */
export type ToWorker = { module: WebAssembly.Module } | { question: keyof Questions; request: string };
export type FromWorker = { answer: string } | { failure: string };
