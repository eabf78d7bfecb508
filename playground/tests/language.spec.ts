// Layout, conditions and line ends, in the three jobs and on the page of explain --html.

import type { Page } from "@playwright/test";
import { enter, expect, openJob, test } from "./fixtures.js";

const layout = `option newline "\\n" "\\r"
layout Newline Indent Dedent
brackets LParen RParen
Name    = /[a-z]+/
LParen  = "("
RParen  = ")"
Newline = /[\\r\\n]/
Space   = /[ \\t]+/ -> skip
`;

const long = `Open = "[" (level: "="*) "[" -> more, push long(level)
Name = /[a-z]+/
Call = "!" if after Name
mode long {
  String = "]" (level: "="*) "]" if same level -> pop
  Text   = unmatched -> more
}
`;

const column = (page: Page, n: number) => page.locator(`.tokens tr[tabindex] > :nth-child(${n})`);

test("shows the layout's empty tokens, and selects them", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", layout);
  await enter(page, "Sample", "a\n b\n  c\nd");
  const kinds = "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline";
  await expect(column(page, 2)).toHaveText(kinds.split(" "));
  const empty = page.locator(".cm-content [data-empty]");
  await expect(empty).toHaveCount(5);

  await empty.nth(3).click(); // the second Dedent
  await expect(page.locator(".tokens tr[tabindex]").nth(9)).toHaveAttribute("aria-current", "true");
  await page.locator(".tokens tr[tabindex]").nth(2).click();
  await expect(page.locator(".tokens tr[aria-current] > *")).toHaveText(["2:2", "Indent", '""']);
  await expect(page.locator(".explanation")).toHaveText("Layout, in mode main");
  await page.keyboard.press("Enter");
  await page.keyboard.type("(");
  await expect(column(page, 2).nth(3)).toHaveText("LParen");
});

test("numbers lines as option newline does", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", layout);
  await enter(page, "Sample", "a\rb\nc");
  await expect(column(page, 1)).toHaveText(["1:1", "1:2", "2:1", "2:2", "3:1", "3:2"]);
  const sample = page.locator(".cm-editor", { has: page.getByRole("textbox", { name: "Sample", exact: true }) });
  await expect(sample.locator(".cm-lineNumbers .cm-gutterElement:visible")).toHaveText(["1", "3"]);
});

test("ends a string only at the closer that matches its opener", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", long);
  await enter(page, "Sample", "[=[a]]b]=]c!");
  await expect(column(page, 2)).toHaveText(["String", "Name", "Call"]);
  await expect(column(page, 3).first()).toContainText('"[=[a]]b]=]"');
});

test("labels the construction's states with their conditions", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  await page.getByLabel("Source: notation").selectOption("file");
  await enter(page, "Source: text", long);
  await page.getByLabel("Cut a string into tokens").fill("![=[]]]=]a!");
  const actions = ["Error", "-> more, push long(level)", "-> more", "String -> pop", "Name", "Call"];
  await expect(page.locator(".matches small")).toHaveText(actions);
  await expect(page.locator(".viewer .tables")).toContainText("Call (if after Name)");
});

test("lays out several lines on the offline page", async ({ page, explain }) => {
  await explain(["-"], layout);
  const box = page.getByLabel("Cut a string into tokens");
  await box.pressSequentially("a\n\n b");
  const actions = ["Name", "Newline", "Newline", "-> skip", "Indent", "Name", "Newline", "Dedent"];
  await expect(page.locator(".matches small")).toHaveText(actions);
  await expect(page.locator(".matches .skipped small")).toHaveText(["Newline", "-> skip"]);
  await expect(page.locator(".caption")).toContainText("6 tokens");
  await expect(page.locator(".caption")).toContainText("The layout adds this token");
});

test("tells equal, different and undecided lexers apart", async ({ page, site }) => {
  await openJob(page, site, "Compare");
  for (const name of ["A", "B"]) await page.getByLabel(`${name}: notation`).selectOption("file");
  await enter(page, "A: text", layout);
  await enter(page, "B: text", layout);
  await expect(page.locator(".verdict")).toHaveText(/^Equal.*same tokens/);
  await enter(page, "B: text", layout.replace("Dedent", "Dedent tab 4"));
  await expect(page.locator(".verdict h2")).toHaveText("Different");

  // These give the same tokens, but by other matches.
  await enter(page, "B: text", layout.replace("/[ \\t]+/", "/[ \\t]/"));
  await expect(page.locator(".verdict h2")).toHaveText("Cannot decide");
});
