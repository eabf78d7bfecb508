// The page of munch explain --html, from a file and offline.

import type { Page } from "@playwright/test";
import { downloaded, expect, picture, press, test } from "./fixtures.js";

const abb = ["-e", "(a|b)*abb"];

const caption = (page: Page) => page.locator(".caption > *");
const states = (page: Page, name: string, which: string) =>
  picture(page, name).locator(`.state${which} > text:not([fill])`);
const run = (page: Page, text: string) => page.getByRole("textbox").fill(text);

test("starts with Thompson's construction, one operator at a time", async ({ page, explain }) => {
  await explain(abb);
  const edges = picture(page, "NFA").locator(".edge:not(.unknown)");
  await expect(caption(page)).toHaveText(["Symbol", "a", "An edge from 2 to 3 reads it."]);
  await expect(states(page, "NFA", ":visible")).toHaveText(["2", "3"]);
  await expect(edges).toHaveText(["a"]);
  await press(page, "Next →", "Next →");
  await expect(caption(page)).toContainText(["Union", "a|b"]);
  await expect(edges).toHaveCount(6); // the way back from 6 to 1 is the star's
  await press(page, "Next →");
  await expect(picture(page, "NFA").locator(".edge.taken")).toHaveText(["ε", "ε", "ε", "ε"]);
  await expect(states(page, "NFA", ".lit")).toHaveText(["0", "7"]);
});

test("builds the DFA and its table by the keyboard", async ({ page, explain }) => {
  await explain(abb);
  await press(page, "Subsets");
  await expect(caption(page)).toHaveText(["The start state", "ε-closure({0}) = {0,1,2,4,7} = A, new"]);
  await page.keyboard.press("ArrowRight");
  await expect(caption(page)).toHaveText([
    "Mark A, and read a",
    "move(A, a) = {3,8}",
    "ε-closure = {1,2,3,4,6,7,8} = B, new",
  ]);
  await expect(states(page, "NFA", ".lit")).toHaveText(["3", "8"]);
  await expect(states(page, "DFA", ":visible")).toHaveText(["A", "B"]);
  await expect(page.locator("tbody tr:not(.unknown) > :not(.unknown)")).toHaveText([
    "→A",
    "{0,1,2,4,7}",
    "B",
    "B",
    "{1,2,3,4,6,7,8}",
  ]);
  await page.getByRole("combobox").selectOption("E");
  await expect(caption(page)).toContainText(["Mark D, and read b", "= E, new"]);
  await page.getByRole("button", { name: "Next →" }).focus();
  await page.keyboard.press("Home");
  await expect(page.locator(".count")).toHaveText("1 / 26");
});

test("passes over empty moves, and says so", async ({ page, explain }) => {
  await explain(["-e", "ab*"]);
  await press(page, "Subsets", "Next →", "Next →");
  await expect(caption(page)).toContainText(["Mark B, and read b", "no move from A on b, nor from B on a."]);
  await explain(["-e", "ab*", "--dead"]);
  await press(page, "Subsets", "Next →", "Next →");
  await expect(caption(page)).toContainText(["Mark A, and read b", "= ∅, new"]);
  await press(page, "DFA");
  await expect(caption(page)).toHaveText(["The DFA", /4 states/]);
});

test("says why minimisation stops, and shows the minimal DFA first", async ({ page, explain }) => {
  await explain(abb);
  await page.keyboard.press("End");
  await expect(page.locator(".picture h3")).toHaveText(["Minimal DFA", "DFA"]);
  await expect(states(page, "Minimal DFA", "")).toHaveText(["A", "B", "D", "E"]);
  expect((await downloaded(page, "Download the Minimal DFA as SVG")).text).toMatch(/^<svg.*>E<\/text>/s);
  await press(page, "← Back");
  await expect(caption(page)).toContainText(["Round 3: no group splits", "{A,C} {B} {D} {E}", "no string tells"]);
});

test("runs a string, gives the reason for a rejection, and returns to the step", async ({ page, explain }) => {
  await explain(abb);
  await press(page, "Subsets");
  await run(page, "aabb");
  await expect(caption(page)).toHaveText(["Accepted: “aabb”", /^A .*B .*B .*D .*E$/, "It ends in E, which accepts."]);
  await expect(states(page, "Minimal DFA", ".lit")).toHaveText(["E"]);
  await page.keyboard.press("ArrowLeft"); // in the box, it moves the cursor
  await expect(caption(page).first()).toHaveText("Accepted: “aabb”");
  await run(page, "ab");
  await expect(caption(page)).toContainText(["Rejected", "It ends in D, which does not accept."]);
  await run(page, "ac");
  await expect(caption(page).last()).toHaveText("There is no move on character 2, “c”, which is not in the alphabet.");
  await run(page, "");
  await expect(caption(page).first()).toHaveText("The start state");
  await page.keyboard.press("Enter");
  await expect(caption(page).first()).toHaveText("Rejected: the empty string");

  await explain(["-e", "(ab)*"]);
  await run(page, "abb");
  await expect(caption(page).last()).toHaveText("There is no move from A on character 3, “b”.");
  await run(page, "ε");
  await expect(caption(page).first()).toHaveText("Accepted: the empty string");
});

test("cuts a lexer's input into tokens, and shows the path of each", async ({ page, explain }) => {
  await explain(["-"], 'Int = /[0-9]+/\nFloat = /[0-9]+\\.[0-9]+/\nDots = ".."\nSpace = " " -> skip');
  await run(page, "1..2.5 ?");
  await expect(caption(page).first()).toHaveText("4 tokens, with an error");
  await expect(page.locator(".matches small")).toHaveText(["Int", "Dots", "Float", "-> skip", "Error"]);
  await page.locator(".matches button").first().click();
  await expect(caption(page).last()).toHaveText("The match ends before “.”, which is read again.");
  await expect(picture(page, "Minimal DFA").locator(".lit")).toContainText("Int");
});

test("shows bytes as bytes", async ({ page, explain }) => {
  await explain(["-"], 'option bytes\nE = "é"');
  await run(page, "éè");
  await expect(page.locator(".matches code")).toHaveText(["\\xC3\\xA9", "\\xC3", "\\xA8"]);
  await expect(picture(page, "DFA").locator(".edge")).toHaveText(["\\xC3", "\\xA9"]);
});

test("shows warnings, and keeps names as text", async ({ page, explain }) => {
  const name = '"</script><img src=x onerror=alert(1)>"';
  await explain(["-", "--names", "sets"], `    \u0430\n→p   ${name}\n*${name}   p\n`);
  await expect(page.locator(".notices")).toContainText("Cyrillic");
  await expect(states(page, "NFA", "")).toHaveText(["p", JSON.parse(name)]);
  await run(page, "\u0430");
  await expect(caption(page)).toContainText(["Accepted", "<img src=x"]);
  await expect(page.locator("img")).toHaveCount(0);
});

for (const pattern of ["", "[^\\x00-\\x{10FFFF}]", "a[^\\x00-\\x{10FFFF}]"]) {
  test(`steps through and runs the pattern "${pattern}"`, async ({ page, explain }) => {
    for (const flags of [[], ["--dead"]]) {
      await explain([...flags, "-e", pattern]);
      while (await page.getByRole("button", { name: "Next →" }).isEnabled()) await press(page, "Next →");
      await expect(caption(page).first()).toHaveText("The minimal DFA");
      await run(page, "a");
      await expect(caption(page).first()).toHaveText("Rejected: “a”");
    }
  });
}

test("zooms and fits", async ({ page, explain }) => {
  await explain(["-e", "(a*b){10}"]);
  await press(page, "NFA");
  const nfa = picture(page, "NFA");
  const width = async () => (await nfa.locator("svg").boundingBox())?.width ?? 0;
  const before = await width();
  await expect(nfa.locator(".state").last()).not.toBeInViewport();
  await press(page, "Zoom in on the NFA");
  expect(await width()).toBeGreaterThan(before);
  await press(page, "Fit the NFA");
  for (const state of [nfa.locator(".state").first(), nfa.locator(".state").last()])
    await expect(state).toBeInViewport();
});
