// The user's work lives in two places. The tab's storage has all of it, from the moment that it is typed.
// The address has only what is on screen, and a little later, since people copy it from there too.
//
// So a reload may bring back an address that is older than the storage. On a slow host it need not even be the last one:
// the reload starts with one address, and the page goes on to write the next. So the storage also lists the addresses that
// the page has had. Any other is a link that was opened.

import { decode, encode } from "./link.js";
import { adopt, type Fields, initialState, isRecord, type JobName, jobNames, onScreen, type State } from "./state.js";
import { Slot } from "./storage.js";
import { tell } from "./toast.js";
import { type Direction, Replacements } from "./undo.js";

/** Safari allows 100 changes of the address in 30 seconds. */
const delayMilliseconds = 400;

/** Each address takes a pause in the typing, so this many outlast any wait for a host. */
const mostAddresses = 100;

/** Stands for an address. Its gzip ends with a checksum and the length, which are 11 characters here. */
const digest = (hash: string) => hash.slice(-11);

export class Workspace {
  readonly state = initialState();
  /** Is called when the state has been changed from outside a job's controls, which must then show it. */
  onReplace = () => {};

  readonly #replacements = new Replacements(this.state);
  readonly #slot = new Slot<{ addresses: string[]; state: unknown }>("munch-playground-work");
  #addresses: string[] = [];
  #known = "";
  #timer?: ReturnType<typeof setTimeout>;

  constructor() {
    const stored = this.#slot.read();
    adopt(this.state, stored?.state);
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const isOwnAddress = arrival?.type !== "navigate" && stored?.addresses.includes(digest(location.hash));
    if (!isOwnAddress) this.#open(location.hash, stored !== undefined);
    this.#remember(location.hash);
    if (isOwnAddress && location.hash) this.updateAddress();

    addEventListener("hashchange", ({ newURL }) => {
      const { hash } = new URL(newURL);
      clearTimeout(this.#timer);
      this.#open(hash, true);
      this.#remember(hash);
      this.onReplace();
    });
  }

  /** A job calls this when it has changed its part of the state. */
  changed() {
    const now = JSON.stringify(this.state);
    if (now === this.#known) return;
    this.#store(now);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.updateAddress(), delayMilliseconds);
  }

  /** Gives a job other texts, in a way that can be undone, and goes to that job. */
  replace<Name extends JobName>(job: Name, by: string, fields: Fields<State[Name]>) {
    this.#replacements.replace(job, by, fields);
    this.state.job = job;
    this.changed();
    this.onReplace();
  }

  /** Says what Undo or Redo would do in the job on screen. */
  next(direction: Direction): string | undefined {
    return this.#replacements.next(this.state.job, direction);
  }

  step(direction: Direction) {
    this.#replacements.step(this.state.job, direction);
    this.changed();
    this.onReplace();
  }

  /** Puts what is on screen in the address. Returns that link, or "" if the texts are too long for one. */
  updateAddress(): string {
    const hash = encode(onScreen(this.state));
    const link = location.origin + location.pathname + location.search + hash;
    this.#remember(hash);
    try {
      history.replaceState(null, "", link);
    } catch {
      // Firefox refuses this while it leaves the page. The storage has the work.
    }
    return hash && link;
  }

  /** Takes the jobs that a link has. Links of an earlier release have all three. */
  #open(hash: string, overWork: boolean) {
    const link = readLink(hash);
    this.state.job = jobNames.find((job) => job === link.job) ?? this.state.job;
    if (!overWork) {
      if (link.lexer) this.state.lexer.sample = ""; // if the link has none, the first visit's would not suit its spec
      for (const job of jobNames) adopt(this.state[job], link[job]);
      return;
    }
    const replaced = jobNames.filter((job) => this.#replacements.replace(job, "the link", link[job]));
    if (replaced.length > 0) tell("The link has replaced what was here. Undo brings that back.", 6);
  }

  #remember(hash: string) {
    this.#addresses = [...this.#addresses, digest(hash)].slice(-mostAddresses);
    this.#store();
  }

  #store(now = JSON.stringify(this.state)) {
    this.#known = now;
    this.#slot.write({ addresses: this.#addresses, state: this.state });
  }
}

function readLink(hash: string): Record<string, unknown> {
  try {
    const link = hash && decode(hash);
    return isRecord(link) ? link : {};
  } catch {
    tell("This link is damaged, perhaps cut short. Nothing was taken from it.");
    return {};
  }
}
