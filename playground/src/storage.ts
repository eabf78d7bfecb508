// What a tab keeps over a reload.

import { tell } from "./toast.js";

/** A Slot holds one value in the tab's storage. */
export class Slot<Value> {
  readonly #key: string;
  #hasFailed = false;

  constructor(key: string) {
    this.#key = key;
  }

  read(): Value | undefined {
    try {
      return JSON.parse(sessionStorage.getItem(this.#key) ?? "null") ?? undefined;
    } catch {
      return undefined; // the browser allows no storage
    }
  }

  write(value: Value) {
    try {
      sessionStorage.removeItem(this.#key); // if the new value finds no room, the old one must not pass for it
      sessionStorage.setItem(this.#key, JSON.stringify(value));
      this.#hasFailed = false;
    } catch {
      if (!this.#hasFailed) tell("The browser does not store all your work. A reload keeps only what a link holds.");
      this.#hasFailed = true;
    }
  }
}
