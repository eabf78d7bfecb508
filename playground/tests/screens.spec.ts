// On a phone and on a low laptop, all that the page shows can be reached.

import type { Locator, Page } from "@playwright/test";
import { enter, expect, openJob, press, problems, screens, settled, tab, test } from "./fixtures.js";

/** A chain of 23 labelled states, which all merge. Each but the first gets a warning. */
const manyWarnings = `<structure><type>fa</type>${Array.from(
  { length: 23 },
  (_, i) => `<state id="${i}">${i === 0 ? "<initial/>" : ""}<final/><label>L${i}</label></state>
    <transition><from>${i}</from><to>${(i + 1) % 23}</to><read>a</read></transition>`,
).join("\n")}</structure>`;

const heightOf = async (target: Locator) => (await target.boundingBox())?.height ?? 0;

/** Lists what is cut off where the user cannot scroll, and says so if the page is too wide. */
function clipped(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const boxes = [...document.querySelectorAll(".card, .problems, .verdict")].filter((box) => box.checkVisibility());
    const tooHigh = boxes.filter((box) => box.scrollHeight > box.clientHeight + 1);
    const tooWide = [...document.querySelectorAll("html, .job"), ...boxes].filter(
      (box) => box.scrollWidth > box.clientWidth + 1,
    );
    return [...tooHigh, ...tooWide].map((box) => `${box.localName}.${box.className}`);
  });
}

async function expectToFillTheScreen(page: Page, height: number) {
  const picture = page.locator(".picture");
  await press(page, "Subsets", "Fill the screen with the DFA");
  await expect(picture).toHaveCount(1);
  expect(await heightOf(picture.locator(".window"))).toBeGreaterThan(0.6 * height);
  for (let step = 0; step < 20; step++) {
    await page.keyboard.press("ArrowRight");
    await expect(picture.locator(".state.lit rect").first()).toBeInViewport({ ratio: 0.9 });
    await expect(page.locator(".caption")).toBeInViewport({ ratio: 1 });
  }
  await expect(page.locator(".caption")).toContainText("Mark q19");
  await page.keyboard.press("Escape");
  await expect(picture).toHaveCount(2);
}

for (const viewport of Object.values(screens)) {
  test.describe(`at ${viewport.width}×${viewport.height}`, () => {
    test.use({ viewport });

    test("Compare's cards keep their height, and the page scrolls", async ({ page, site }) => {
      await openJob(page, site, "Compare");
      for (const name of ["A", "B"]) {
        await page.getByLabel(`${name}: notation`).selectOption("file");
        await enter(page, `${name}: text`, "I drew it on paper.");
      }
      await expect(problems(page).locator("pre")).toHaveCount(2);
      expect(await clipped(page)).toEqual([]);
      await page.mouse.move(3, viewport.height / 2);
      await page.mouse.wheel(0, 5000);
      await expect(page.locator(".verdict")).toBeInViewport({ ratio: 1 });
    });

    test("nothing in the Lexer is cut off, with errors or with its code", async ({ page, site }) => {
      await openJob(page, site, "Lexer");
      await press(page, "Examples", "json", "Examples", "calc", "Undo"); // the masthead has all its buttons
      await tab(page, "Generated Go");
      await settled(page);
      expect(await clipped(page)).toEqual([]);
      await tab(page, "Sample and tokens");
      await enter(page, "Spec", "A = b\n".repeat(30));
      await expect(problems(page)).toHaveCount(30);
      expect(await clipped(page)).toEqual([]);
      expect(await heightOf(page.locator(".lexer .cm-editor").first())).toBeGreaterThan(80);
    });

    test("a token's explanation wraps, though another token is long", async ({ page, site }) => {
      await openJob(page, site, "Lexer");
      await enter(page, "Spec", 'If = "if"\nName = /[a-z]+/\nSpace = " " -> skip');
      await enter(page, "Sample", `if ${"x".repeat(100)}`);
      await settled(page);
      await page.locator(".tokens tbody th").first().click();
      await page.locator(".lexer").evaluate((job) => job.scrollTo(0, job.scrollHeight));
      await expect(page.locator(".explanation li")).toBeInViewport({ ratio: 1 });
    });

    test("many warnings are folded, and one picture can fill the screen", async ({ page, site }) => {
      await openJob(page, site, "Construction");
      await page.getByLabel("Source: notation").selectOption("file");
      await enter(page, "Source: text", manyWarnings);
      await expect(page.locator(".construction .problems summary")).toHaveText("22 warnings");
      await expect(problems(page)).toHaveCount(0);
      await press(page, "Subsets");
      await expect(page.locator(".caption")).toBeInViewport({ ratio: 1 });
      for (const view of await page.locator(".window").all()) expect(await heightOf(view)).toBeGreaterThan(85);
      expect(await clipped(page)).toEqual([]);
      await expectToFillTheScreen(page, viewport.height);
      await page.locator(".construction .problems summary").click();
      await expect(problems(page)).toHaveCount(22);
    });

    test("so they are, and it can, on the page of explain --html", async ({ page, explain }) => {
      await explain(["-"], manyWarnings);
      await expect(page.locator(".notices summary")).toHaveText("22 warnings");
      await expect(page.locator(".notices pre")).toBeHidden();
      await expectToFillTheScreen(page, viewport.height);
    });
  });
}
