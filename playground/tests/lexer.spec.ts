import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";
import { downloaded, enter, expect, local, munch, openJob, press, problems, settled, tab, test } from "./fixtures.js";

const cells = (page: Page) => page.locator(".tokens tbody tr > *");

test.beforeEach(({ page, site }) => openJob(page, site, "Lexer"));

test("colours and lists tokens as the spec and the sample are typed", async ({ page }) => {
  await enter(page, "Spec", 'Word = /\\pL+/\nSpan = /(?P<n>[0-9]+)ms/\nSpace = " " -> skip\n');
  await enter(page, "Sample", "😀 né");
  await page.keyboard.type(" 12ms");
  await expect(cells(page)).toHaveText([
    "1:1",
    "Error",
    /"😀".+/,
    "1:3",
    "Word",
    '"né"',
    "1:6",
    "Span",
    '"12ms"n: "12"',
  ]);
  await expect(page.locator(".cm-content .token")).toHaveText(["😀", "né", "12ms"]);
  await expect(page.locator(".summary")).toHaveText("3 tokens, 1 error");
});

test("shows diagnostics in place, with their fixes", async ({ page }) => {
  await enter(page, "Spec", '# 😀\nComment = /😀.*?x/\nName = lettr+\nlet letter = "a"');
  await expect(problems(page)).toHaveText([/^2:\d+error: .*lazy.*fix: .*until/, /^3:8error: .*letter/]);
  await expect(page.locator(".cm-lintRange-error").last()).toHaveText("lettr");
  await expect(page.locator(".summary")).toHaveText("The spec has errors");

  await enter(page, "Sample", "aa");
  await enter(page, "Spec", 'A = "a"\nexpect "aa" = A');
  await expect(problems(page)).toHaveText([/^2:\d+error/]);
  await expect(page.locator(".summary")).toHaveText("2 tokens");
});

test("generates the same Go as the command", async ({ page }) => {
  await press(page, "Examples", "json");
  await page.getByRole("tab", { name: "Generated Go" }).click();
  await expect(page.getByRole("textbox", { name: "Generated Go" })).toContainText("package json");
  await expect(page.getByRole("textbox", { name: "Sample" })).toBeHidden();
  expect(await downloaded(page, "Download Go")).toEqual({
    name: "json_munch.go",
    text: munch(["gen", local("../examples/json/json.munch"), "--package", "json", "-o", "-"]),
  });
  await page.getByLabel("package").fill("no name");
  await expect(page.locator(".note")).toContainText("no name for a Go package");
  await expect(page.getByRole("button", { name: "Download Go" })).toBeDisabled();
});

test("has every example in its menu, and generates its Go", async ({ page }) => {
  const folders = readdirSync(local("../examples"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const withSpec = folders.filter(({ name }) =>
    readdirSync(local(`../examples/${name}`)).some((file) => file.endsWith(".munch")),
  );
  expect(withSpec.length).toBeGreaterThan(8);
  await tab(page, "Generated Go");
  for (const { name } of withSpec) {
    await press(page, "Examples", name);
    await settled(page);
    await expect(page.locator(".summary"), name).toHaveText(/^[1-9]\d* tokens?$/);
    await expect(problems(page), name).toHaveCount(0);
    await expect(page.getByRole("button", { name: "Download Go" }), name).toBeEnabled();
  }
});

test("keeps markup in a spec and a sample as text", async ({ page }) => {
  const markup = "<script>alert(1)</script><img src=x onerror=alert(2)>";
  await enter(page, "Spec", `Tag = "${markup}" -> error "${markup}"\nexpect "${markup}" = Tag`);
  await enter(page, "Sample", markup);
  await expect(cells(page)).toHaveText(["1:1", "Error", `"${markup}"${markup}`]);
  await expect(problems(page)).toHaveCount(1);
  await expect(page.locator("main :is(script, img[onerror])")).toHaveCount(0);
});

test("counts all the tokens of a long sample, and lists them as they are asked for", async ({ page }) => {
  await enter(page, "Spec", 'A = "a"\nLine = "\\n" -> skip');
  await enter(page, "Sample", "aaaaaaaaaa\n".repeat(3000));
  await expect(page.locator(".summary")).toHaveText("30,000 tokens, the first 20,000 are shown");
  await press(page, "Show more");
  await expect(page.locator(".tokens tbody tr")).toHaveCount(600);
});
