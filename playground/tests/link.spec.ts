import { gunzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { enter, expect, hashOf, openJob, press, read, settled, tab, test, textOf } from "./fixtures.js";

/** Presses Copy link, and returns what the page has put on the clipboard. */
async function copiedLink(page: Page): Promise<string> {
  await page.evaluate(() => {
    navigator.clipboard.writeText = async (text) => void Object.assign(window, { copied: text });
  });
  await press(page, "Copy link");
  await expect(page.locator(".toast")).toContainText("copied");
  return page.evaluate<string>("copied");
}

function contentsOf(link: string): string {
  return gunzipSync(Buffer.from(new URL(link).hash.slice("#1.".length), "base64url")).toString();
}

async function expectTheConstruction(page: Page) {
  await expect(page.locator(".caption h2")).toHaveText("Accepted: “01”");
  await expect(page.getByLabel("Source: notation")).toHaveValue("textbook");
  await page.getByLabel("Run a string").clear();
  await expect(page.locator(".caption h2")).toHaveText("Mark A, and read 0");
}

test("a link holds what is on screen, and nothing else", async ({ page, site, context }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", "Private = /.+/");
  await enter(page, "Sample", "private text");
  expect(contentsOf(await copiedLink(page))).toContain("private text");
  await tab(page, "Generated Go");
  expect(contentsOf(await copiedLink(page))).not.toContain("private text");

  await tab(page, "Compare");
  await page.getByLabel("A: notation").selectOption("spec");
  await enter(page, "A: text", 'Private = "a"');
  await page.getByLabel("A: notation").selectOption("go");
  await enter(page, "B: regex", "é+");
  const link = await copiedLink(page);
  expect(contentsOf(link)).not.toMatch(/private/i);
  expect(await page.evaluate(() => location.href)).toBe(link);

  const other = await context.newPage(); // it has a storage of its own
  await other.goto(link);
  await expect(textOf(other, "B: regex")).toHaveText("é+");
  await expect(other.getByRole("button", { name: "Undo" })).toBeHidden();
});

test("a link to Construction holds the options, the step and the string", async ({ page, site, context }) => {
  await openJob(page, site, "Construction");
  await page.getByLabel("Source: notation").selectOption("textbook");
  await enter(page, "Source: regex", "(0+1)*");
  await press(page, "Options");
  await page.getByRole("textbox", { name: "Symbols" }).fill("012");
  await settled(page);
  await press(page, "Subsets", "Next →");
  await page.getByLabel("Run a string").fill("01");

  const link = await copiedLink(page);
  const other = await context.newPage();
  await other.goto(link);
  await expectTheConstruction(other);
  await expect(other.locator(".turned-on button")).toHaveText(["Symbols: 012"]);
});

// Never write this file anew: links that people have shared must go on working.
test("a link of the first format still opens", async ({ page, site }) => {
  await page.goto(site + read("tests/data/link1.txt").trim());
  await expectTheConstruction(page);
  await tab(page, "Compare");
  await expect(textOf(page, "B: regex")).toHaveText("é+");
  await tab(page, "Lexer");
  await expect(page.locator(".tokens td")).toHaveText(["Word", '"😀x"']);
});

test("a reload loses nothing, however soon it comes", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Sample", "first");
  await expect(page).toHaveURL(/#1\./);
  await page.evaluate(() => {
    Object.assign(window, { setTimeout: () => 0 }); // so the address stays as it is
  });
  await enter(page, "Sample", "second");
  await page.reload();
  await expect(textOf(page, "Sample")).toHaveText("second");
});

test("markup in a link stays text, and fields of the wrong type are ignored", async ({ page, site }) => {
  const markup = '"><script>alert(1)</script><img src=x onerror=alert(2)>';
  const source = { notation: markup, regex: markup, file: 7 };
  const position = { phase: "Subsets", step: 9.5, input: markup };
  const lexer = { sample: markup, spec: null, package: markup, output: markup };
  await page.goto(
    site + hashOf({ job: markup, lexer, construction: { source, position, names: markup }, compare: [] }),
  );
  await expect(textOf(page, "Sample")).toHaveText(markup);
  await tab(page, "Construction");
  await expect(page.locator(".caption h2")).toContainText(markup);
  await expect(page.locator("main :is(script, img[onerror])")).toHaveCount(0);
});

test("a damaged link says so, and one that is pasted over it opens", async ({ page, site }) => {
  const hash = hashOf({ lexer: { sample: "whole" } });
  await page.goto(site + hash.slice(0, -12));
  await expect(page.locator(".toast")).toContainText("damaged");
  await expect(page.locator(".summary")).toHaveText(/\d+ tokens/);
  await page.goto(site + hash);
  await expect(textOf(page, "Sample")).toHaveText("whole");
});
