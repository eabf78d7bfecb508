// The table of a sample's tokens. The row that is chosen has an explanation below it.

import type { Scan } from "./api.js";
import { attributesOf, type Piece, type SampleEditor } from "./sample.js";
import { codePointsIn, lookAlikesIn, withSpaces } from "./text.js";
import { button, counted, element, item, reveal } from "./widgets.js";

/** Rows are made as they are asked for, since all of them would take a second after each keystroke. */
const rowsAtOnce = 300;
const rowsPerPage = 10;

/** Finds out what is known of a piece, and hands it on to be shown. It may never do so, if the texts change first. */
type Explain = (piece: Piece, show: (explanation: HTMLElement[]) => void) => void;

export class TokenTable {
  readonly element: HTMLElement;
  readonly #sample: SampleEditor;
  readonly #explain: Explain;
  readonly #body = element("tbody");
  readonly #more = button("Show more", () => this.#addRows());
  readonly #explanation = element("div", { role: "status" });
  readonly #explanationRow = element(
    "tr",
    { class: "explanation" },
    element("td", { colspan: "3" }, this.#explanation),
  );
  #pieces: Piece[] = [];
  #rows: HTMLElement[] = [];
  #chosen?: number;

  constructor(sample: SampleEditor, explain: Explain) {
    this.#sample = sample;
    this.#explain = explain;
    sample.onChoose = (index) => this.#choose(index, true);
    const headings = ["place", "kind", "text"].map((text) => element("th", { scope: "col" }, text));
    const table = element("table", {}, element("thead", {}, element("tr", {}, ...headings)), this.#body);
    this.element = element(
      "section",
      { class: "table tokens", tabindex: "-1", "aria-label": "Tokens" },
      table,
      this.#more,
    );
    this.#more.hidden = true;
  }

  /** The scan must be of the sample as it is now. */
  show(scan: Scan) {
    const chosen = this.#chosen === undefined ? undefined : this.#pieces[this.#chosen];
    this.#pieces = piecesOf(scan);
    this.#sample.show(this.#pieces, scan.lines);
    this.#chosen = undefined;
    this.#rows = [];
    this.#body.replaceChildren();
    this.#addRows();

    // Whoever mends a rule wants to see what becomes of the token that was wrong.
    const again = this.#pieces.slice(0, rowsAtOnce).findIndex(({ from, to }) => from === chosen?.from && to > from);
    if (again >= 0) this.#choose(again, false);
  }

  #addRows() {
    const shown = this.#rows.length;
    const rows = this.#pieces.slice(shown, shown + rowsAtOnce).map((piece, i) => this.#row(piece, shown + i));
    this.#rows.push(...rows);
    this.#body.append(...rows);
    this.#more.hidden = this.#rows.length === this.#pieces.length;
  }

  /** The table is one stop for the Tab key: its first row, or the one that is chosen. */
  #row(piece: Piece, index: number): HTMLElement {
    const { line, column, name, text } = piece;
    const row = element(
      "tr",
      { tabindex: index === 0 ? "0" : "-1" },
      element("th", { scope: "row" }, `${line}:${column}`),
      element("td", {}, element("span", attributesOf(piece), name)),
      element("td", {}, ...withSpaces(text), ...remarksOn(piece).map((remark) => element("small", {}, remark))),
    );
    row.addEventListener("click", () => this.#goTo(index));
    row.addEventListener("keydown", (event) => this.#press(event, index));
    return row;
  }

  #press(event: KeyboardEvent, index: number) {
    const targets: Record<string, number> = {
      ArrowUp: index - 1,
      ArrowDown: index + 1,
      PageUp: index - rowsPerPage,
      PageDown: index + rowsPerPage,
      Home: 0,
      End: this.#rows.length - 1,
      Enter: index,
      " ": index,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const wantsToEdit = event.key === "Enter" && this.#chosen === index;
    this.#goTo(Math.max(0, Math.min(target, this.#pieces.length - 1)));
    if (wantsToEdit) this.#sample.view.focus();
  }

  #goTo(index: number) {
    this.#sample.select(item(this.#pieces, index));
    this.#choose(index, true);
    item(this.#rows, index).focus();
  }

  #choose(index: number, scrolls: boolean) {
    while (this.#rows.length <= index) this.#addRows();
    const [row, piece] = [item(this.#rows, index), item(this.#pieces, index)];
    Object.assign(item(this.#rows, this.#chosen ?? 0), { ariaCurrent: null, tabIndex: -1 });
    Object.assign(row, { ariaCurrent: "true", tabIndex: 0 });
    this.#chosen = index;
    this.#sample.outline(piece);
    this.#explanationRow.remove();
    if (scrolls) this.#reveal(row, row);
    this.#explain(piece, (explanation) => {
      this.#explanation.replaceChildren(...explanation);
      row.after(this.#explanationRow);
      if (scrolls) this.#reveal(row, this.#explanationRow);
    });
  }

  /** Scrolls the table, and not the page, to some rows. */
  #reveal(first: HTMLElement, last: HTMLElement) {
    const view = this.element;
    const top = first.offsetTop - this.#body.offsetTop; // the headings cover that much
    view.scrollTop = reveal(view.scrollTop, view.clientHeight, top, last.offsetTop + last.offsetHeight);
  }
}

/** Returns the tokens and the skipped texts, in their order. */
function piecesOf({ kinds, tokens, skipped = [] }: Scan): Piece[] {
  const all = [...skipped, ...tokens].sort((a, b) => a.span.token - b.span.token);
  return all.map((token) => ({ ...token, name: token.skipper ?? item(kinds, token.kind) }));
}

function remarksOn({ text, error, groups = [], skipper }: Piece): string[] {
  const remarks = error ? [error, codePointsIn(text)] : [lookAlikesIn(text)];
  remarks.push(...groups.map(([name, text]) => `${name}: ${text}`));
  if (skipper) remarks.push("skipped");
  return remarks.filter(Boolean);
}

export function summaryOf({ tokens, count, errors }: Scan): string {
  const parts = [counted(count, "token")];
  if (errors > 0) parts.push(counted(errors, "error"));
  if (tokens.length < count) parts.push(`the first ${tokens.length.toLocaleString("en")} are shown`);
  return parts.join(", ");
}
