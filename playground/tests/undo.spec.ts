// Nothing that the user has typed is lost: not to an example, a link or a reload, and not on a slow host.

import { enter, expect, hashOf, openJob, press, screens, settled, tab, test, textOf } from "./fixtures.js";

test.use({ viewport: screens.phone });

test("Undo is in view, outlasts a reload, and can itself be undone", async ({ page, slowHost }) => {
  await openJob(page, slowHost.url, "Lexer");
  await enter(page, "Spec", 'Mine = "m"');
  await enter(page, "Sample", "mm");
  await press(page, "Examples", "json", "Examples", "calc");
  await enter(page, "Sample", "typed since");
  await page.reload();
  await expect(page.getByRole("button", { name: "Undo" })).toBeInViewport({ ratio: 1 });
  await press(page, "Undo", "Undo");
  await expect(textOf(page, "Spec")).toHaveText('Mine = "m"');
  await expect(page.locator(".summary")).toHaveText("2 tokens");
  await expect(page.getByRole("button", { name: "Undo" })).toBeHidden();
  await press(page, "Redo", "Redo");
  await expect(textOf(page, "Sample")).toHaveText("typed since");
});

test("Undo brings back the notation and the options, of that source alone", async ({ page, site }) => {
  await openJob(page, site, "Compare");
  const a = page.getByRole("region", { name: "A", exact: true });
  await a.getByLabel("A: notation").selectOption("textbook");
  await enter(page, "A: regex", "Σ*");
  await press(a, "Options");
  await a.getByRole("textbox", { name: "Symbols" }).fill("xy");
  await press(a, "Open", "A decimal number");
  await expect(page.locator(".verdict h2")).toHaveText("Different"); // with those symbols it would be an error
  await enter(page, "B: regex", "[xy]*");

  await press(page, "Undo");
  await expect(a.getByLabel("A: notation")).toHaveValue("textbook");
  await expect(a.locator(".turned-on button")).toHaveText(["Symbols: xy"]);
  await expect(page.locator(".verdict h2")).toHaveText("Equal");
});

test("a reload keeps the last typing, though the address changes while the host is slow", async ({
  page,
  slowHost,
}) => {
  await openJob(page, slowHost.url, "Lexer");
  await enter(page, "Sample", "first");
  await expect(page).toHaveURL(/#1\./);
  const reloaded = page.waitForEvent("load");
  await textOf(page, "Sample").evaluate((editor) => {
    const clipboardData = { getData: () => " and last" };
    editor.dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData }));
    location.reload();
  });
  await reloaded;
  await expect(textOf(page, "Sample")).toHaveText("first and last");
});

test("what is typed before the compiler has come is kept, and then scanned", async ({ page, slowHost }) => {
  const release = slowHost.hold("munch.wasm");
  await page.goto(slowHost.url);
  await enter(page, "Spec", 'Early = "e"');
  await enter(page, "Sample", "eee");
  await page.reload();
  await expect(textOf(page, "Spec")).toHaveText('Early = "e"');
  release();
  await expect(page.locator(".summary")).toHaveText("3 tokens");
});

test("a reload keeps the jobs that are not on screen", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Sample", "out of sight");
  await tab(page, "Compare");
  await press(page, "Copy link");
  await page.reload();
  await tab(page, "Lexer");
  await expect(textOf(page, "Sample")).toHaveText("out of sight");
});

test("a link that is opened over some work can be undone", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Sample", "mine");
  for (const leaves of [false, true]) {
    if (leaves) await page.goto(`${site}licenses.txt`);
    await page.goto(site + hashOf({ job: "lexer", lexer: { sample: "theirs" } }));
    await expect(textOf(page, "Sample")).toHaveText("theirs");
    await press(page, "Undo");
    await expect(textOf(page, "Sample")).toHaveText("mine");
    await settled(page);
  }
});

test("a browser without room says so, and a reload takes the address", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Sample", "stored");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await enter(page, "Sample", "newer");
  await expect(page.locator(".toast")).toContainText("does not store");
  await press(page, "Copy link");
  await page.reload();
  await expect(textOf(page, "Sample")).toHaveText("newer");
});

test("typing that Undo has taken away outlasts the next example", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await press(page, "Examples", "json");
  await enter(page, "Spec", 'Mine = "m"');
  await press(page, "Undo", "Examples", "calc", "Undo", "Undo");
  await expect(textOf(page, "Spec")).toHaveText('Mine = "m"');
});

test("Back from a link leaves a sample alone that was out of sight", async ({ page, site }) => {
  await openJob(page, site, "Lexer");
  await enter(page, "Sample", "mine");
  await tab(page, "Generated Go");
  await press(page, "Copy link");
  await page.goto(site + hashOf({ job: "compare" }));
  await expect(page.locator(".verdict")).toBeVisible();
  await page.evaluate(() => history.back());
  await tab(page, "Sample and tokens");
  await expect(textOf(page, "Sample")).toHaveText("mine");
});

test("a link to another job shows, though a picture has filled the screen", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  await press(page, "Fill the screen with the NFA");
  await page.goto(site + hashOf({ job: "compare" }));
  await expect(page.locator(".verdict h2")).toBeVisible();
});
