// The viewer cuts a string with a scanner of its own, in JavaScript. It must agree with munch scan.

import { writeFileSync } from "node:fs";
import { cut } from "../../internal/tool/explain/viewer/cut.js";
import type { Page } from "../../internal/tool/explain/viewer/page.js";
import { codesOf } from "../../internal/tool/explain/viewer/run.js";
import { expect, munch, read, test } from "./fixtures.js";

/** Returns "kind start end" for each token, in bytes. */
function viewerTokens(page: Page, text: string): string[] {
  if (!page.machine) throw new Error("the page has no lexer");
  const codes = codesOf(page, text);
  const offset = (index: number) =>
    page.bytes ? index : Buffer.byteLength(String.fromCodePoint(...codes.slice(0, index)));
  const tokens: string[] = [];
  let pending: number | undefined;
  for (const { start, end, outcome } of cut(page.machine, codes)) {
    pending ??= start;
    if (outcome.more) continue;
    if (!outcome.skip) tokens.push(`${outcome.action.split(" ")[0]} ${offset(pending)} ${offset(end)}`);
    pending = undefined;
  }
  return tokens;
}

/** Returns the same texts in every run, each of up to a dozen pieces. */
function randomTexts(pieces: string[], count: number): string[] {
  let seed = 1;
  const below = (limit: number) => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % limit;
  };
  return Array.from({ length: count }, () =>
    Array.from({ length: below(13) }, () => pieces[below(pieces.length)]).join(""),
  );
}

const cases: [name: string, spec: string, pieces: string[]][] = [
  ["lookahead and anchors", read("tests/data/lookahead.munch"), [..."ab1.#(é😀 \n\r\uFEFF", "\r\n", "..", "ab"]],
  ["modes", read("tests/data/modes.munch"), [...'a1"\\{}<>) \n\uFEFF', "{{", "}}"]],
  ["bytes", 'option bytes\nLead = /[\\xC2-\\xC3]/\nE = "é"\nA = /[a-z\\x80-\\xA8]+/', [..."aéèж\uFEFF"]],
  ["templates", read("../examples/template/template.munch"), [...'a1"\\{}$ +', "$" + "{"]],
  ["Go", read("../examples/golang/golang.munch"), [..."a1.e\"'`\\/* \nπ", "0x", "if", "//"]],
];

for (const [name, spec, pieces] of cases) {
  test(`agrees with munch scan on ${name}`, () => {
    const html = munch(["explain", "-", "--html", "-"], spec);
    const page: Page = JSON.parse(/id="page">(.*)<\/script>/.exec(html)?.[1] ?? "");
    const texts = new Map(randomTexts(pieces, 600).map((text, i) => [test.info().outputPath(`${i}.txt`), text]));
    for (const [path, text] of texts) writeFileSync(path, text);
    const lines = munch(["scan", "--json", "-", ...texts.keys()], spec)
      .trimEnd()
      .split("\n");
    const scanned: { file: string; kind: string; start: number; end: number }[] = lines.map((line) => JSON.parse(line));
    const tokensOf = (path: string) =>
      scanned.filter(({ file }) => file === path).map(({ kind, start, end }) => `${kind} ${start} ${end}`);

    expect([...texts].map(([, text]) => [text, viewerTokens(page, text)])).toEqual(
      [...texts].map(([path, text]) => [text, tokensOf(path)]),
    );
  });
}
