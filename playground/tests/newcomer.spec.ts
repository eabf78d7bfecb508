// Someone who has never seen munch finds out what it is, why a token is what it is, and how to use the download.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import {
  downloaded,
  enter,
  expect,
  munch,
  openJob,
  press,
  problems,
  screens,
  settled,
  tab,
  test,
  textOf,
} from "./fixtures.js";

const row = (page: Page, text: string) => page.locator(".tokens tr[tabindex]", { hasText: text }).first();

const spec = `If    = "if"
Name  = /[a-z]+/
Float = /[0-9]+\\.[0-9]+/
Space = / +/ -> skip
Open  = "<" -> more, push tag
mode tag {
  Tag  = ">" -> pop
  Text = /[^>]+/ -> more
}`;

test("the help stands beside the editor, and on a phone is one press away", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  const help = page.getByRole("complementary", { name: "Help" });
  await expect(help.getByText("munch is a lexer generator for Go").first()).toBeInViewport();
  await expect(help.getByText("/regex/", { exact: true })).toBeInViewport();
  await expect(textOf(page, "Spec")).toBeInViewport();

  await page.setViewportSize(screens.phone);
  await expect(page.locator(".introduction")).toBeInViewport();
  await tab(page, "Compare");
  await press(page, "Help");
  await help.getByText("Textbook regex").click();
  await expect(help.getByText("the empty set")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.locator(".verdict")).toBeInViewport();
});

test("the Go that the page shows runs beside the download", async ({ page, site }, info) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", spec);
  await tab(page, "Generated Go");
  await page.getByLabel("package").fill("main");
  await settled(page);
  const scanner = await downloaded(page, "Download Go");
  const folder = info.outputPath("module");
  mkdirSync(folder);
  for (const [name, text] of Object.entries({
    "go.mod": "module example\n\ngo 1.24\n",
    [scanner.name]: scanner.text,
    "print.go": await page.locator(".usage pre").innerText(),
    "main.go": 'package main\n\nfunc main() { PrintTokens("if x") }\n',
  })) {
    writeFileSync(join(folder, name), text);
  }
  expect(execFileSync("go", ["run", "."], { cwd: folder, encoding: "utf8" })).toBe("1:1 If if\n1:4 Name x\n");
});

test("choosing a token shows its rule, its mode, and how far the other rules got", async ({ page, site }, info) => {
  const sample = "if <a b> 1.x";
  const explanation = page.locator(".explanation");
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", spec);
  await enter(page, "Sample", sample);
  await settled(page);

  await row(page, "Error").click();
  await expect(explanation).toContainText("No rule, in mode main");
  const why = await explanation.getByRole("listitem").innerText();
  expect(why).toMatch(/^Float \(line 3\) read "1\." and wanted/);
  writeFileSync(info.outputPath("sample.txt"), sample);
  expect(munch(["scan", "--trace", "-", info.outputPath("sample.txt")], spec)).toContain(why);

  await page.locator(".cm-content .token", { hasText: "<a b>" }).click();
  await expect(explanation.locator("p")).toHaveText([
    /Open \(line 5\), in mode main; then push tag/,
    /Text \(line 8\), in mode tag/,
    /Tag \(line 7\), in mode tag; then pop/,
  ]);

  await row(page, "If").click();
  await expect(explanation).toContainText("If comes first, and so wins the tie");
  await press(page, "If (line 1)");
  await page.keyboard.type('When = "if"'); // the rule's line is selected
  await expect(explanation).toContainText("When (line 1)");
});

test("skipped text can be shown, and chosen", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", spec);
  await enter(page, "Sample", " a  b ");
  await page.getByLabel("Skipped text").check();
  await expect(page.locator(".tokens .token")).toHaveText(["Space", "Name", "Space", "Name", "Space"]);
  await expect(page.locator(".cm-content .skipped")).toHaveCount(3);
  await expect(page.locator(".summary")).toHaveText("2 tokens");
  await row(page, "1:6").click();
  await expect(page.locator(".explanation")).toHaveText("Rule Space (line 4), in mode main");
});

test("one press takes the spec to Construction or to Compare", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", 'If = "if"');
  await press(page, "Take the spec to Construction");
  await expect(page.locator(".caption")).toContainText("Symbol");
  await expect(textOf(page, "Source: text")).toHaveText('If = "if"');
  await press(page, "Undo");
  await expect(textOf(page, "Source: regex")).toHaveText("(a|b)*abb");

  await tab(page, "Lexer");
  await press(page, "Take the spec to Compare");
  await expect(page.locator(".verdict h2")).toHaveText("Equal");
  await tab(page, "Lexer");
  await enter(page, "Spec", 'If = i"if"');
  await press(page, "Take the spec to Compare"); // B keeps the first
  await expect(page.locator(".verdict h2")).toHaveText("Different");
});

for (const [job, result] of [
  ["Construction", ".viewer:not([inert]) .caption"],
  ["Compare", ".verdict > :is(.equal, .different)"],
] as const) {
  test(`every example of ${job} works`, async ({ page, site }) => {
    await openJob(page, site, job);
    const source = page.locator(".source:visible").first();
    const titles = await source.locator(".menu h3 ~ button").allTextContents();
    expect(titles.length).toBeGreaterThan(12);
    for (const title of titles) {
      await press(source, "Open", title);
      await settled(page);
      await expect(page.locator(result), title).toBeVisible();
      await expect(problems(page), title).toHaveCount(0);
    }
  });
}

test("every download of Construction works", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  for (const stage of ["NFA", "DFA", "Minimal DFA"]) {
    for (const [format, start] of Object.entries({ SVG: "<svg", TikZ: "\\begin{tikzpicture}", Graphviz: "digraph" })) {
      expect((await downloaded(page, "Download", `${stage} as ${format}`)).text).toContain(start);
    }
  }
});

test("the heredoc's sample has a body", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await press(page, "Examples", "heredoc");
  await expect(row(page, "A document ends")).toBeVisible();
});
