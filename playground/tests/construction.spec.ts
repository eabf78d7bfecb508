import type { Page } from "@playwright/test";
import {
  caption,
  downloaded,
  enter,
  expect,
  munch,
  openFile,
  openJob,
  press,
  problems,
  read,
  settled,
  test,
} from "./fixtures.js";

const notation = (page: Page, label: string) => page.getByLabel("Source: notation").selectOption({ label });

test.beforeEach(async ({ page, site }) => {
  await openJob(page, site, "Construction");
  await press(page, "Minimal"); // an edit keeps the phase
});

test("takes a regex in Go's notation and in a textbook's", async ({ page }) => {
  await enter(page, "Source: regex", "(0+1)*");
  await expect(problems(page)).toContainText(["choose “Textbook regex”"]);
  await expect(caption(page)).toContainText("Minimal DFA: 2 states");
  await notation(page, "Textbook regex");
  await expect(caption(page)).toContainText("Minimal DFA: 1 state.");
  await expect(problems(page)).toHaveCount(0);
  await page.getByLabel("Run a string").fill("110");
  await expect(caption(page)).toContainText("Accepted");
});

test("takes a pasted table, and an opened JFLAP file", async ({ page }) => {
  await notation(page, "Table or file");
  await enter(page, "Source: text", "    \u0430     b\n→p   p,q   p\n*q   -     -");
  await expect(caption(page)).toContainText("NFA: 2 states. DFA: 2 states.");
  await expect(problems(page)).toContainText(["Cyrillic"]);

  const jflap = munch(["show", "-e", "(a|b)*abb", "--stage", "dfa", "--format", "jflap"]);
  await openFile(page, "Open", "abb.jff", Buffer.from(`\uFEFF${jflap}`, "utf16le"));
  await expect(caption(page)).toContainText("NFA: 5 states. DFA: 5 states. Minimal DFA: 4 states.");
});

test("shows another mode of a lexer, and names states as asked", async ({ page }) => {
  await notation(page, "Table or file");
  await enter(page, "Source: text", read("../examples/template/template.munch"));
  await press(page, "Options");
  await page.getByRole("combobox", { name: "Mode" }).selectOption("string");
  await page.getByRole("combobox", { name: "Names" }).selectOption("numbers");
  await expect(page.locator(".table:visible")).toContainText(/→d0.*Quote -> pop/);
});

test("downloads the pictures that the command writes", async ({ page }) => {
  const source = ["-e", "(a|b)*abb"];
  expect(await downloaded(page, "Download", "NFA as SVG")).toEqual({
    name: "nfa.svg",
    text: munch(["show", ...source, "--stage", "nfa", "--format", "svg"]),
  });
  const tikz = await downloaded(page, "Download", "DFA as TikZ");
  expect(tikz.text).toBe(munch(["show", ...source, "--stage", "dfa", "--format", "tikz"]));
  const steps = await downloaded(page, "Download", "All the steps, as one page");
  expect(steps.text).toBe(munch(["explain", ...source, "--html", "-"]));
});

test("shows a refusal, and goes on working", async ({ page }) => {
  await enter(page, "Source: regex", "(a|b)*a(a|b){30}");
  await expect(problems(page)).toContainText([/too large.*200,000 states.*fix: .*lower the count/]);
  await enter(page, "Source: regex", "(a|b)*a(a|b){10}");
  await expect(problems(page)).toContainText(["too large to draw"]);
  await enter(page, "Source: regex", "(a|b)*a(a|b){3}");
  await expect(caption(page)).toContainText("Minimal DFA: 16 states");
  await expect(problems(page)).toHaveCount(0);
});

test("stays awake during long work, which a newer edit stops", async ({ page }) => {
  const stopped = new Promise((resolve) => {
    for (const worker of page.workers()) worker.on("close", resolve);
  });
  await enter(page, "Source: regex", "(a|b)*a(a|b){30}(a*b*){400}|((a*b*){400}c){2}");
  await press(page, "NFA");
  await expect(caption(page)).toContainText("It has 11 states");
  await enter(page, "Source: regex", "abc");
  await stopped;
  await settled(page);
  await expect(caption(page)).toContainText("It has 4 states");
  await expect(problems(page)).toHaveCount(0);
});

test("outlives a pattern that is too deep for a browser's stack", async ({ page }) => {
  await enter(page, "Source: regex", `${"(".repeat(1000)}a${")".repeat(1000)}`);
  await expect(page.locator(".construction")).toContainText(/nested too deeply|NFA: 2 states/);
  await enter(page, "Source: regex", "ab");
  await expect(caption(page)).toContainText("NFA: 3 states");
});
