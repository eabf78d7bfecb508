// The short reference beside the jobs. cmd/reference cuts it from the manual.

import { siteData } from "./site.js";
import type { JobName } from "./state.js";
import { button, element } from "./widgets.js";

type Topic = "spec" | "source";

interface Section {
  title: string;
  html: string;
}

/** It is as in help.css. A narrower screen has no room beside a job, and the help covers it. */
const isWide = matchMedia("(width >= 76rem)");
/** What munch is, and the syntax that is needed first. */
const unfoldedSections = 2;

export class Help {
  readonly button = button("Help", () => this.#toggle());
  readonly element = element("aside", { class: "help", "aria-label": "Help", tabindex: "-1" });
  readonly #topics = { spec: element("div"), source: element("div") };
  /** The jobs that have it open. The pictures of the others need the room. */
  readonly #open = new Set<JobName>(isWide.matches ? ["lexer"] : []);
  #job: JobName = "lexer";

  constructor() {
    const close = () => {
      this.#toggle();
      this.button.focus();
    };
    const header = element("header", {}, element("h2", {}, "Help"), button("Close", close, "Close the help"));
    const rest = element("p", {}, "This is from the manual, which is in the folder docs of munch's repository.");
    this.element.append(header, this.#topics.spec, this.#topics.source, rest);
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && close());
    isWide.addEventListener("change", () => {
      this.#open.clear(); // it must not come to cover a job unasked
      this.show(this.#job);
    });
    void this.#fill();
  }

  show(job: JobName) {
    this.#job = job;
    this.element.hidden = !this.#open.has(job);
    this.button.ariaExpanded = `${this.#open.has(job)}`;
    this.#topics.spec.hidden = job !== "lexer";
    this.#topics.source.hidden = job === "lexer";
  }

  #toggle() {
    if (!this.#open.delete(this.#job)) this.#open.add(this.#job);
    this.show(this.#job);
    this.element.focus();
  }

  async #fill() {
    const reference = await siteData<Record<Topic, Section[]>>("reference.json");
    for (const topic of ["spec", "source"] as const) {
      this.#topics[topic].append(...(reference?.[topic] ?? []).map(foldable));
    }
  }
}

function foldable({ title, html }: Section, index: number): HTMLElement {
  const details = element("details", {}, element("summary", {}, title));
  details.insertAdjacentHTML("beforeend", html); // it is the site's own, and holds nothing of the user's
  details.open = index < unfoldedSections;
  return details;
}
