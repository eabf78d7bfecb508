// The viewer cuts a string with a scanner of its own, in JavaScript. It must agree with munch scan.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cut } from "../../internal/tool/explain/viewer/cut.js";
import type { Page } from "../../internal/tool/explain/viewer/page.js";
import { codesOf, isSkipped } from "../../internal/tool/explain/viewer/run.js";
import { expect, local, munch, read, test } from "./fixtures.js";

/** Returns "kind start end" for each token, in bytes. */
function viewerTokens(page: Page, text: string): string[] {
  if (!page.machine) throw new Error("the page has no lexer");
  const codes = codesOf(page, text);
  const offset = (index: number) =>
    page.bytes ? index : Buffer.byteLength(String.fromCodePoint(...codes.slice(0, index)));
  const tokens: string[] = [];
  let pending: number | undefined;
  for (const match of cut(page.machine, codes)) {
    const { start, end, outcome } = match;
    pending ??= start;
    if (outcome.more) continue;
    if (!isSkipped(match)) tokens.push(`${outcome.action.split(" ")[0]} ${offset(pending)} ${offset(end)}`);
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
  [
    "conditions and layout",
    read("../internal/format/listing/testdata/language.munch"),
    [..."a/:()#=[] \t\n\r\uFEFF\uFDE1", "\r\n", "\n  ", "[=[", "]=]", "]]"],
  ],
];

function expectAgreement(spec: string, inputs: string[]) {
  const html = munch(["explain", "-", "--html", "-"], spec);
  const page: Page = JSON.parse(/id="page">(.*)<\/script>/.exec(html)?.[1] ?? "");
  const texts = new Map(inputs.map((text, i) => [test.info().outputPath(`${i}.txt`), text]));
  for (const [path, text] of texts) writeFileSync(path, text);
  const lines = munch(["scan", "--json", "-", ...texts.keys()], spec)
    .split("\n")
    .filter(Boolean);
  const scanned: { file: string; kind: string; start: number; end: number }[] = lines.map((line) => JSON.parse(line));
  const tokensOf = (path: string) =>
    scanned.filter(({ file }) => file === path).map(({ kind, start, end }) => `${kind} ${start} ${end}`);

  const compared = [...texts].map(([path, text]) => ({ text, viewer: viewerTokens(page, text), scan: tokensOf(path) }));
  const firstDifference = compared.find(({ viewer, scan }) => viewer.join() !== scan.join());
  expect(firstDifference, spec).toBeUndefined();
}

for (const [name, spec, pieces] of cases) {
  test(`agrees with munch scan on ${name}`, () => expectAgreement(spec, randomTexts(pieces, 600)));
}

test("agrees with munch scan on random specs with conditions, layout and line ends", () => {
  const printed = execFileSync(local("bin/specs"), ["-n", "100"], { encoding: "utf8", maxBuffer: 1 << 26 });
  const trials: { spec: string; texts: string[] }[] = JSON.parse(printed);
  expect(trials).toHaveLength(100);
  for (const { spec, texts } of trials) expectAgreement(spec, texts);
});
