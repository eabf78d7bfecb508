import { classHighlighter, highlightCode } from "@lezer/highlight";
import { expect, test } from "@playwright/test";
import { specLanguage } from "../src/highlight.js";

/** Returns the pieces of a spec that get a class. */
function coloured(spec: string, wanted: string): string[] {
  const pieces: string[] = [];
  const collect = (text: string, classes: string) => {
    if (classes.split(" ").includes(wanted)) pieces.push(text);
  };
  highlightCode(spec, specLanguage.parser.parse(spec), classHighlighter, collect, () => {});
  return pieces;
}

test("lists, layout and conditions are coloured, and names like their words are not", () => {
  const spec = `layout Newline In Out tab 4
brackets L R
trivia Comment
keywords If
set ends = Name
A = (g: badbyte) tab after if afterwards if same g if not after ends -> push m(g)
set = "if after" if after A`;
  expect(coloured(spec, "tok-keyword").join(", ")).toBe(
    "layout, tab, brackets, trivia, keywords, set, badbyte, if same, if not after, ->, push, if after",
  );
  expect(coloured(spec, "tok-number")).toEqual(["4"]);
  expect(coloured(spec, "tok-definition")).toEqual(["ends", "A", "g", "set"]);
});
