import type { Source } from "./api.js";
import { siteData } from "./site.js";

export interface Example {
  name: string;
  spec: string;
  sample: string;
  /** Its automata are small enough for the pictures of Construction. */
  drawable: boolean;
}

/** The specs of the project's examples folder, as cmd/examples lists them. */
export const examples = (await siteData<Example[]>("examples.json")) ?? [];

const table = `# Strings of a and b that end in ab.
      a       b    ε
→q0   -       -    q1
 q1   q1, q2  q1   -
 q2   -       q3   -
*q3   -       -    -
`;

export type SourceExample = [title: string, source: Partial<Source>];

/** Returns the menu of a source, with some of the specs. */
export function sourceExamples(specs: Example[]): SourceExample[] {
  return [
    ["(a|b)*abb", { notation: "go", regex: "(a|b)*abb" }],
    ["A decimal number", { notation: "go", regex: "-?[0-9]+(\\.[0-9]+)?" }],
    ["Third from the end is 1", { notation: "textbook", regex: "(0+1)*1(0+1)(0+1)" }],
    ["An ε-NFA as a table", { notation: "file", file: table }],
    ...specs.map(({ name, spec }): SourceExample => [`Spec: ${name}`, { notation: "spec", file: spec }]),
  ];
}
