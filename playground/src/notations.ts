// The ways to write a source, and which of its fields count in each.

import type { Source } from "./api.js";

export const notations: [notation: string, title: string][] = [
  ["go", "Go regex"],
  ["textbook", "Textbook regex"],
  ["spec", "Spec"],
  ["file", "Table or file"],
];

export const noOptions = { alphabet: "", freeSpacing: false, search: false, asMeant: false };
export type Option = keyof typeof noOptions;

const optionsByNotation: Record<string, Option[]> = {
  go: ["freeSpacing", "search", "alphabet"],
  textbook: ["alphabet"],
  spec: [],
  file: ["asMeant", "alphabet"],
};

export function applies(option: Option, notation: string): boolean {
  return optionsByNotation[notation]?.includes(option) ?? false;
}

/** A source has two texts, so that trying another notation loses neither. */
export function fieldOf(notation: string): "regex" | "file" {
  return notation === "spec" || notation === "file" ? "file" : "regex";
}

/** Returns the fields of a source that count. */
export function shownOf(source: Source): Partial<Source> {
  const { notation } = source;
  const keys = [fieldOf(notation), ...(optionsByNotation[notation] ?? [])];
  return { notation, ...Object.fromEntries(keys.map((key) => [key, source[key]])) };
}
