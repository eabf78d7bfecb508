import spec from "../../examples/config/config.munch";
import sample from "../samples/config.txt";
import type { Source } from "./api.js";
import { noOptions, shownOf } from "./notations.js";

export const jobNames = ["lexer", "construction", "compare"] as const;
export type JobName = (typeof jobNames)[number];

function regexSource(regex: string): Source {
  return { notation: "go", regex, file: "", ...noOptions };
}

/** Returns the state of a first visit. Links are read by its shape, so a field may be added but never renamed. */
export function initialState() {
  return {
    job: "lexer" as JobName,
    lexer: { spec, sample, output: "tokens", package: "config", skipped: false },
    construction: {
      source: regexSource("(a|b)*abb"),
      mode: "",
      names: "letters",
      dead: false,
      position: { phase: "", step: 0, input: "" },
    },
    compare: { a: regexSource("(a|b)*abb"), b: regexSource("(b*a)+b+") },
  };
}

/** All of the user's work. The jobs change their parts of it in place, and then say so. */
export type State = ReturnType<typeof initialState>;

/** Some fields of a value, at any depth. */
export type Fields<Value> = { [Key in keyof Value]?: Value[Key] extends object ? Fields<Value[Key]> : Value[Key] };

/** Returns what a link holds: one job, without the texts that it keeps out of sight. */
export function onScreen({ job, lexer, construction, compare }: State): Fields<State> {
  switch (job) {
    case "lexer": {
      const { sample: _, ...withoutSample } = lexer;
      return { job, lexer: lexer.output === "go" ? withoutSample : lexer };
    }
    case "construction":
      return { job, construction: { ...construction, source: shownOf(construction.source) } };
    case "compare":
      return { job, compare: { a: shownOf(compare.a), b: shownOf(compare.b) } };
  }
}

/** Copies into target the fields that it has too, with the same type, and ignores the rest of an untrusted value. */
export function adopt(target: Record<string, unknown>, value: unknown) {
  if (!isRecord(value)) return;
  for (const [key, known] of Object.entries(target)) {
    if (isRecord(known)) adopt(known, value[key]);
    else if (typeof known === typeof value[key]) target[key] = value[key];
  }
}

/** Returns a copy of those fields of target that a value has too. Adopting it takes back the adoption of the value. */
export function counterpart(target: Record<string, unknown>, value: unknown): Record<string, unknown> {
  if (!isRecord(value)) return {};
  const shared = Object.entries(target).filter(([key]) => key in value);
  return Object.fromEntries(shared.map(([key, own]) => [key, isRecord(own) ? counterpart(own, value[key]) : own]));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
