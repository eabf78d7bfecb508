// The questions that the compiler answers. Package api has the same types in Go.

import type { Page } from "../../internal/tool/explain/viewer/page.js";

export interface Questions {
  scan: [{ spec: string; sample: string; skipped: boolean }, { problems: Problem[]; scan?: Scan }];
  trace: [{ spec: string; sample: string; span: Span }, { matches: Match[]; omitted: number }];
  generate: [{ spec: string; package: string }, FileAnswer];
  construct: [Construction, { problems: Problem[]; modes?: string[]; page?: Page }];
  export: [Construction & { stage: string; format: string }, FileAnswer];
  compare: [
    { a: Source; b: Source },
    { problems: [Problem[], Problem[]]; refusal?: string; undecided?: boolean; verdict?: Verdict },
  ];
  /** The bytes are in base64. */
  decode: [{ name: string; bytes: string; sample: boolean }, FileAnswer];
}

export type Answer<Name extends keyof Questions> = Questions[Name][1];

/** A diagnostic. Its column counts characters from 1, and its line is 0 if it has no place. */
export interface Problem {
  line: number;
  column: number;
  severity: "error" | "warning" | "info";
  message: string;
  fix: string;
  /** Lines below the fix, such as a sample table. */
  detail?: string[];
  /** The notation in which the text may be meant. */
  offer?: string;
  /** It is so likely meant that way that an answer in this one would mislead. */
  doubt?: boolean;
}

export interface Scan {
  kinds: string[];
  /** The first of them; count has the number of all. */
  tokens: Token[];
  /** The text among those that is part of no token, if it was asked for. */
  skipped?: Token[];
  count: number;
  errors: number;
  /** With option newline, the number that the lexer gives to each line of the editor. */
  lines?: number[];
}

export interface Token {
  kind: number;
  from: number;
  to: number;
  span: Span;
  line: number;
  column: number;
  text: string;
  error?: string;
  groups?: [name: string, text: string][];
  /** For skipped text, the rule that has skipped it. Its kind then means nothing. */
  skipper?: string;
}

/** Names a token to the compiler. For skipped text, token is the index of the next one. */
export interface Span {
  token: number;
  skipped?: boolean;
  start: number;
  end: number;
}

/** A line of munch scan --trace. The origin is a rule, if line is not 0. */
export interface Match {
  origin: string;
  line: number;
  mode: string;
  text: string;
  changes?: string;
  why?: string[];
}

export interface FileAnswer {
  problems: Problem[];
  text: string;
}

export interface Source {
  /** "go" and "textbook" take the regex, and "spec" and "file" the file. */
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
