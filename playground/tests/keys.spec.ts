// All that a mouse can do, the keyboard can do too.

import type { Page } from "@playwright/test";
import { enter, expect, openJob, press, settled, test, textOf } from "./fixtures.js";

async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
}

test("the arrows step after a click on the tab, the table or a picture", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  const targets = [
    page.getByRole("tab", { name: "Construction" }),
    page.locator(".viewer .table"),
    page.locator(".window svg"),
  ];
  for (const [index, target] of targets.entries()) {
    await textOf(page, "Source: regex").click();
    await keys(page, "ArrowRight"); // here it moves the cursor
    await target.click();
    await keys(page, "ArrowRight", "ArrowRight", "ArrowLeft");
    await expect(page.locator(".count")).toHaveText(`${index + 2} / 26`);
  }
});

test("with Shift they scroll a picture", async ({ page, explain }) => {
  await explain(["-e", "(a*b){10}"]);
  await press(page, "NFA");
  const step = await page.locator(".count").innerText();
  await page.locator(".window").focus();
  await keys(page, "Shift+ArrowRight");
  expect(await page.locator(".window").evaluate((view) => view.scrollLeft)).toBeGreaterThan(0);
  await expect(page.locator(".count")).toHaveText(step);
});

test("the arrows move among the tabs, and Enter goes into the steps", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  const chosen = page.getByRole("tablist", { name: "Job" }).getByRole("tab", { selected: true });
  await keys(page, "ArrowRight");
  await settled(page);
  await keys(page, "ArrowRight");
  await expect(chosen).toHaveText("Compare");
  await keys(page, "Home", "Tab");
  await expect(page.getByRole("button", { name: "Help", exact: true })).toBeFocused();
  await keys(page, "Shift+Tab", "ArrowRight", "Enter", "ArrowRight");
  await expect(chosen).toHaveText("Construction");
  await expect(page.locator(".count")).toHaveText("2 / 26");
});

test("a menu works by keys, and closes when the focus leaves it", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  const opener = page.getByRole("button", { name: "Open", exact: true });
  const menus = page.locator(".menu:visible");
  await opener.focus();
  await keys(page, "ArrowDown", "ArrowDown", "ArrowDown", "Enter");
  await expect(textOf(page, "Source: regex")).toHaveText("-?[0-9]+(\\.[0-9]+)?");
  await expect(opener).toBeFocused();
  await settled(page);

  await keys(page, "Enter", "End", "ArrowRight");
  await expect(menus).toHaveCount(1);
  await expect(page.locator(".count")).toHaveText(/^1 \//);
  await keys(page, "Tab");
  await expect(menus).toHaveCount(0);

  await keys(page, "ArrowDown", " ", "Escape"); // the first of the options
  await expect(menus).toHaveCount(0);
  await expect(page.locator(".turned-on button")).toHaveText(["Ignore spaces"]);
  await keys(page, "Enter", "Shift+Tab");
  await expect(menus).toHaveCount(0);
});

test("the tokens are one stop for Tab, and the arrows choose among them", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", 'A = "a"\nB = "b"');
  await enter(page, "Sample", "aab");
  await settled(page);
  await keys(page, "Tab", "Tab", "ArrowDown", "ArrowDown");
  await expect(page.locator(".explanation")).toContainText("B (line 2)");
  await keys(page, "Home", "Enter", "b");
  await expect(textOf(page, "Sample")).toHaveText("bab");
});

test("the arrows pass a choice in a menu, and leave it as it is", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  await page.getByRole("button", { name: "Options" }).focus();
  await keys(page, ...Array(5).fill("ArrowDown"));
  await expect(page.getByRole("checkbox", { name: "Dead state" })).toBeFocused();
  await expect(page.getByRole("combobox", { name: "Names" })).toHaveValue("letters");
});

test("the focus goes along with the spec", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await page.getByRole("button", { name: "Take the spec to Compare" }).press("Enter");
  await keys(page, "Tab");
  await expect(page.getByLabel("A: notation")).toBeFocused();
});
