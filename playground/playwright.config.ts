import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** Returns the first of some programs that is on the PATH. */
function find(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Without a path, Playwright looks for the browser that `npx playwright install chromium` fetches. */
const chromium = {
  launchOptions: {
    executablePath: process.env.CHROMIUM ?? find("chromium", "chromium-browser", "google-chrome"),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  },
};

/** Each worker has its own. */
const downloadsPath = join(import.meta.dirname, "test-results", `downloads-${process.pid}`);

/** This channel drives an ordinary Firefox, by WebDriver BiDi. Playwright 1.65 sends a command that ESR 153 lacks. */
const firefox = {
  browserName: "firefox" as const,
  channel: "moz-firefox",
  launchOptions: { executablePath: process.env.FIREFOX ?? find("firefox", "firefox-esr"), downloadsPath },
};

const withoutBrowser = ["cut.spec.ts", "highlight.spec.ts"];

// No test asserts a time. The limits only end one that hangs, and allow for a busy machine.
export default defineConfig({
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 120_000 },
  reporter: "list",
  use: { viewport: { width: 1280, height: 720 } },
  projects: [
    { name: "chromium", testDir: "tests", use: chromium },
    { name: "firefox", testDir: "tests", use: firefox, testIgnore: withoutBrowser },
    { name: "scripts", testDir: "scripts", testMatch: "*.ts", use: chromium },
  ],
});
