// What the page says when a text, a file or the compiler is not what it should be.

import type { Page } from "@playwright/test";
import { enter, expect, openFile, openJob, press, problems, test, textOf, trapTable } from "./fixtures.js";

const heading = (page: Page) => page.locator(".verdict > h2");

function drop(page: Page, editor: string, name: string, buffer: Buffer) {
  const dropOn = (target: Element, file: { name: string; bytes: number[] }) => {
    const dataTransfer = { files: [new File([new Uint8Array(file.bytes)], file.name)], getData: () => "" };
    target.dispatchEvent(Object.assign(new Event("drop", { bubbles: true }), { dataTransfer }));
  };
  return textOf(page, editor).evaluate(dropOn, { name, bytes: [...buffer] });
}

test("a spec in the regex box gets no plain answer, and one press reads it as a spec", async ({ page, site }) => {
  await openJob(page, site, "Compare");
  await enter(page, "A: regex", "Indent = / +/");
  await enter(page, "B: regex", "Indent = / /");
  await expect(problems(page)).toContainText(["looks like a spec", "looks like a spec"]);
  await expect(heading(page)).toHaveText("Check the notation");
  await expect(page.locator(".witness")).toBeHidden();

  await press(page.getByRole("region", { name: "A", exact: true }), "Read it as “Spec”");
  await page.getByLabel("B: notation").selectOption({ label: "Spec" }); // this takes the text along too
  await expect(heading(page)).toHaveText("Different");
  expect(await page.locator(".verdict dd").allInnerTexts()).toEqual(['Indent "  "', 'Indent " "']);
  await expect(page.locator(".verdict dd .space")).toHaveCount(3);
});

test("a table, a regex and a textbook's regex are each known in the wrong box", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  await enter(page, "Source: regex", trapTable);
  await expect(problems(page)).toHaveText([/looks like a table/]);
  await press(page, "Read it as “Table or file”");
  await expect(page.locator(".caption")).toContainText("It has 4 states");

  await page.getByLabel("Source: notation").selectOption("spec");
  await enter(page, "Source: text", "(0+1)*1");
  await expect(problems(page).first()).toContainText("looks like a regex");
  await press(page, "Read it as “Go regex”", "Read it as “Textbook regex”");
  await expect(textOf(page, "Source: regex")).toHaveText("(0+1)*1");
  await expect(problems(page)).toHaveCount(0);
});

test("look-alikes have their code points", async ({ page, site }) => {
  await openJob(page, site, "Compare");
  await enter(page, "A: regex", "(?i)k");
  await enter(page, "B: regex", "[kK]");
  await expect(page.locator(".verdict")).toContainText("“\u212A” is U+212A");

  await openJob(page, site, "Lexer");
  await enter(page, "Spec", 'Word = /\\pL+/\nSpace = " " -> skip');
  await enter(page, "Sample", "\u212A c\u0430t кот é −");
  await expect(page.locator(".tokens small")).toHaveText([/U\+212A$/, /U\+0430$/, /unexpected/, /U\+2212$/]);
});

test("an option that is on stands beside its source, where it can be turned off", async ({ page, site }) => {
  await openJob(page, site, "Compare");
  const a = page.getByRole("region", { name: "A", exact: true });
  await enter(page, "A: regex", "a");
  await enter(page, "B: regex", "a");
  await press(a, "Options");
  await a.getByRole("checkbox", { name: "Match anywhere" }).check();
  await page.keyboard.press("Escape");
  await expect(heading(page)).toHaveText("Different");
  await expect(page.locator(".turned-on button")).toHaveText(["Match anywhere"]);

  await a.getByLabel("A: notation").selectOption("textbook"); // it does not apply there
  await expect(page.locator(".turned-on button")).toHaveCount(0);
  await a.getByLabel("A: notation").selectOption("go");
  await press(a, "Turn off Match anywhere");
  await expect(heading(page)).toHaveText("Equal");
});

test("a fix speaks of the page, and keeps its sample", async ({ page, site }) => {
  await openJob(page, site, "Construction");
  for (const [regex, advice] of Object.entries({
    "a b": "turn on “Ignore spaces”",
    "a\\b": "turn on “Match anywhere”",
    "(a|b)*a(a|b){30}": "use the munch command",
  })) {
    await enter(page, "Source: regex", regex);
    await expect(problems(page)).toContainText([advice]);
    await expect(problems(page)).not.toContainText(/ --?[a-z]/);
  }
  await page.getByLabel("Source: notation").selectOption("file");
  await enter(page, "Source: text", "I drew it on paper.");
  await expect(problems(page).locator("pre")).toContainText("->q0   q0,q1  q0");
});

test("a Latin-1 file is refused by name, opened or dropped, and replaces nothing", async ({ page, site }) => {
  const latin1 = Buffer.from('# one\nCafe = "café"', "latin1");
  await openJob(page, site, "Lexer");
  await enter(page, "Spec", 'Mine = "m"');
  await openFile(page, "File", "cafe.munch", latin1);
  await expect(problems(page)).toHaveText([
    /cafe.munch was not opened: in line 2, column 12, .*Latin-1.*save it as UTF-8/,
  ]);

  await drop(page, "Spec", "dropped.munch", latin1);
  await expect(problems(page)).toHaveText([/dropped.munch was not opened/]);
  await expect(textOf(page, "Spec")).toHaveText('Mine = "m"');

  await drop(page, "Spec", "cafe.munch", Buffer.from('Cafe = "café"'));
  await expect(textOf(page, "Spec")).toHaveText('Cafe = "café"');
  await press(page, "Undo");
  await expect(textOf(page, "Spec")).toHaveText('Mine = "m"');
});

for (const file of ["munch.wasm", "worker.js", "wasm_exec.js"]) {
  test(`without ${file} the page blames the compiler, and can try again`, async ({ page, slowHost }) => {
    slowHost.missing.add(file);
    await page.goto(slowHost.url);
    await expect(problems(page)).toContainText(["The compiler could not be loaded"]);
    await expect(page.locator(".summary")).toHaveText("Not scanned");
    slowHost.missing.clear();
    await press(page, "Try again");
    await expect(page.locator(".summary")).toHaveText(/\d+ tokens/);
  });
}

test("without its examples the page says so, and works", async ({ page, slowHost }) => {
  slowHost.missing.add("examples.json");
  await openJob(page, slowHost.url, "Lexer");
  await expect(page.locator(".toast")).toContainText("examples.json");
  await expect(page.locator(".summary")).toHaveText(/^\d+ tokens$/);
});
