// A student's automaton keeps its names, its trap and its labels, in the playground and on the page of explain --html.

import { existsSync } from "node:fs";
import { caption, enter, expect, local, openJob, picture, press, read, settled, test, trapTable } from "./fixtures.js";

const lettered = "state 0 1\n->A B F\nB G C\n*C A C\nD C G\nE H F\nF C G\nG G E\nH G C";
const labelled = `<structure><type>fa</type>
<state id="0" name="s"><initial/></state>
<state id="1" name="open"><final/><label>Open</label></state>
<state id="2" name="plus"><final/><label>Plus</label></state>
<state id="3" name="bare"><final/></state>
<transition><from>0</from><to>1</to><read>(</read></transition>
<transition><from>0</from><to>2</to><read>+</read></transition>
<transition><from>0</from><to>3</to><read>k</read></transition>
</structure>`;

for (const where of ["playground", "offline page"]) {
  const on = test.extend<{ load: (file: string) => Promise<void> }>({
    load: ({ page, site, explain }, use) =>
      use(async (file) => {
        if (where === "offline page") return explain(["-"], file);
        await openJob(page, site, "Construction");
        await page.getByLabel("Source: notation").selectOption("file");
        await enter(page, "Source: text", file);
        await settled(page);
      }),
  });

  on.describe(`on the ${where}`, () => {
    on("a complete DFA keeps its trap, and its edges list their symbols", async ({ page, load }) => {
      await load(trapTable);
      await press(page, "Rounds");
      await expect(caption(page)).toContainText("{q0,q3} {q1,q2}");
      await expect(picture(page, "DFA").locator(".edge").filter({ hasText: /../ })).toHaveText(["0,1"]);
      await press(page, "Next →");
      await expect(caption(page)).toContainText("q1 goes to q1 but q2 goes to q3.");
    });

    on("a string that goes to a partial DFA's trap is said to", async ({ page, load }) => {
      await load(trapTable.replace("q3 q3 q3", "q3 q3 -"));
      await page.getByLabel("Run a string").fill("1");
      await expect(caption(page)).toContainText("character 1 leads from q0 to q3, a trap");
    });

    on("a DFA keeps its names, and an NFA's subsets get others", async ({ page, load }) => {
      await load(lettered);
      await press(page, "Minimal");
      await expect(caption(page)).toContainText("{A,E} merge into A.{B,H} merge into B.");
      await load("state 0\n->A A,B\n*B -");
      await press(page, "DFA");
      await expect(picture(page, "DFA").locator(".state")).toHaveText(["d0", "d1"]);
    });

    on("a string gets the label of its own state", async ({ page, load }) => {
      await load(labelled);
      const box = page.getByLabel("Run a string");
      await box.fill("+");
      await expect(caption(page)).toContainText("accepts: Plus.");
      await expect(picture(page, "Minimal DFA").locator(".lit")).toContainText("Open / Plus");
      await box.fill("k");
      await expect(caption(page)).toContainText("which accepts.In the DFA it ends in bare, which has no label.");
      await box.fill("\u212A");
      await expect(caption(page)).toContainText("(U+212A), which is not in the alphabet");
    });

    on("a real lexer from JFLAP gives + its own label", async ({ page, load }) => {
      const path = "../../shared/corpus/jflap/lexer-token-labels.jff";
      on.skip(!existsSync(local(path)), `${path} is not there`);
      await load(read(path));
      await page.getByLabel("Run a string").fill("+");
      await expect(caption(page)).toContainText("accepts: TKSoma.");
      await expect(caption(page)).not.toContainText("TKAbrePar");
    });
  });
}
