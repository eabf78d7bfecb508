import { indexAfterKey } from "./menu.js";
import { button, element, item } from "./widgets.js";

export interface Tab<Id extends string> {
  id: Id;
  title: string;
  panel: HTMLElement;
  /** The arrow keys mean something in the panel, so pressing the tab moves the focus there. */
  usesArrows?: boolean;
}

/** Tabs show one panel each. They are one stop for the Tab key, and the arrow keys move among them. */
export class Tabs<Id extends string> {
  readonly element: HTMLElement;
  readonly #all: Tab<Id>[];
  readonly #buttons: HTMLButtonElement[];

  /** onChoose must call show. */
  constructor(name: string, all: Tab<Id>[], onChoose: (id: Id) => void) {
    this.#all = all;
    this.#buttons = all.map(({ id, title, panel, usesArrows }, index) => {
      Object.assign(panel, { role: "tabpanel", ariaLabel: title, tabIndex: -1 });
      const tab = button(title, () => {
        onChoose(id);
        if (usesArrows) panel.focus({ preventScroll: true });
      });
      tab.role = "tab";
      tab.addEventListener("keydown", (event) => {
        const next = indexAfterKey(event.key, index, all.length, ["ArrowLeft", "ArrowRight"]);
        if (next === undefined || event.altKey || event.metaKey) return;
        event.preventDefault();
        onChoose(item(all, next).id);
        item(this.#buttons, next).focus();
      });
      return tab;
    });
    this.element = element("div", { role: "tablist", "aria-label": name }, ...this.#buttons);
  }

  /** Shows the panel with an id, or else the first, and returns its tab. */
  show(id: string): Tab<Id> {
    const chosen = this.#all.find((tab) => tab.id === id) ?? item(this.#all, 0);
    this.#all.forEach((tab, index) => {
      tab.panel.hidden = tab !== chosen;
      Object.assign(item(this.#buttons, index), {
        ariaSelected: `${tab === chosen}`,
        tabIndex: tab === chosen ? 0 : -1,
      });
    });
    return chosen;
  }
}
