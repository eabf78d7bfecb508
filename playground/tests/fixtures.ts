import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { SlowHost } from "./host.js";

export { expect };

/** What is left for a page on two phones and on a common laptop. */
export const screens = {
  phone: { width: 390, height: 664 },
  tallPhone: { width: 390, height: 720 },
  laptop: { width: 1366, height: 625 },
};

/** A complete DFA, in which q3 is a trap. */
export const trapTable = "state 0 1\n->q0 q1 q3\n*q1 q1 q2\n*q2 q3 q2\nq3 q3 q3";

/** Returns a path in the playground's folder. */
export function local(path: string): string {
  return join(import.meta.dirname, "..", path);
}

export function read(path: string): string {
  return readFileSync(local(path), "utf8");
}

/** Runs the command that `make tools` builds. Exit status 1 is a verdict, and no failure. */
export function munch(args: string[], input = ""): string {
  try {
    return execFileSync(local("bin/munch"), args, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
  } catch (error) {
    const { status, stdout } = error as { status?: number; stdout: string };
    if (status === 1) return stdout;
    throw error;
  }
}

interface Fixtures {
  /** Opens the page that munch explain --html writes. */
  explain: (args: string[], input?: string) => Promise<void>;
  slowHost: SlowHost;
}

/** Every test also fails on an error in a script, on a dialog, and on a request to another host. */
export const test = base.extend<Fixtures, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = spawn(local("bin/serve"), ["-port", "0", "-dir", local(".")]);
      const [line] = await once(server.stdout, "data");
      await use(`${/http\S+/.exec(String(line))}site/`); // the site must work in a subfolder of a host
      server.kill();
    },
    { scope: "worker" },
  ],
  slowHost: async ({ site }, use) => {
    const host = new SlowHost();
    await host.start(site);
    await use(host);
    host.stop();
  },
  page: async ({ page, site, slowHost }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      const isMeant = slowHost.missing.size > 0; // the browser logs each file that is missing
      if (message.type() === "error" && !isMeant) faults.push(message.text());
    });
    page.on("dialog", (dialog) => {
      faults.push(`a dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
    page.on("request", (request) => {
      const url = request.url();
      if (/^https?:/.test(url) && !url.startsWith(site) && !url.startsWith(slowHost.url)) faults.push(url);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
  explain: async ({ page }, use, info) => {
    let count = 0;
    await use(async (args, input) => {
      const path = info.outputPath(`steps${count++}.html`);
      munch(["explain", ...args, "--html", path], input);
      await page.context().setOffline(true);
      await page.goto(pathToFileURL(path).href);
    });
  },
});

export async function press(within: Page | Locator, ...names: string[]) {
  for (const name of names) await within.getByRole("button", { name, exact: true }).click();
}

export const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
export const textOf = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
export const caption = (page: Page) => page.locator(".caption");
export const picture = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const problems = (page: Page) => page.getByRole("list", { name: "Problems" }).getByRole("listitem");
export const hashOf = (state: object) => `#1.${gzipSync(JSON.stringify(state)).toString("base64url")}`;

/** Waits until the compiler owes no answer. */
export async function settled(page: Page) {
  await expect(page.locator(".job:visible[aria-busy=false]")).toBeVisible();
}

export async function openJob(page: Page, site: string, job: "Lexer" | "Construction" | "Compare") {
  await page.goto(site);
  await tab(page, job);
  await settled(page);
}

/** Replaces an editor's text by a paste. */
export async function enter(page: Page, name: string, text: string) {
  await textOf(page, name).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await textOf(page, name).evaluate((editor, text) => {
    const clipboardData = { getData: () => text }; // Firefox empties a real one that a script has made
    editor.dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData }));
  }, text);
}

/** Opens a file from a menu. */
export async function openFile(page: Page, menu: string, name: string, buffer: Buffer) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, menu, "Open a file…")]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

/** Presses buttons, of which the last saves a file. */
export async function downloaded(page: Page, ...buttons: string[]) {
  const folder = test.info().project.use.launchOptions?.downloadsPath;
  if (!folder) {
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, ...buttons)]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
  }

  // Playwright does not hear of Firefox's downloads. Firefox writes a .part file, and renames it when it is whole.
  const isWhole = (name: string) => !name.endsWith(".part") && statSync(join(folder, name)).size > 0;
  mkdirSync(folder, { recursive: true });
  await press(page, ...buttons);
  await expect.poll(() => readdirSync(folder).filter(isWhole)).toHaveLength(1);
  const [name = ""] = readdirSync(folder).filter(isWhole);
  const text = readFileSync(join(folder, name), "utf8");
  rmSync(join(folder, name));
  return { name, text };
}
