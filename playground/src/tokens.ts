// A sample's tokens: coloured in its editor, and listed in a table.

import { Compartment, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, lineNumbers, WidgetType } from "@codemirror/view";
import type { Scan, Token } from "./api.js";
import { button, counted, element, item } from "./widgets.js";

const setMarks = StateEffect.define<DecorationSet>();

/** The colours move with the text until the compiler sends new ones. */
export const tokenColours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, change) => change.effects.find((effect) => effect.is(setMarks))?.value ?? marks.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

const gutter = new Compartment();

/** The sample's lines have the numbers that the lexer gives them. */
export const sampleLines = gutter.of(lineNumbers());

/** Steps by the golden angle, which keeps neighbouring kinds apart, and leaves the reds to errors. */
function attributesOf(token: Token): Record<string, string> {
  if (token.error) return { class: "token error" };
  return { class: "token", style: `--hue: ${Math.round(55 + ((token.kind * 0.382) % 1) * 285)}` };
}

/** An empty token, such as an Indent, has no text to colour. So its kind stands in its place, and selects its row. */
class EmptyToken extends WidgetType {
  readonly #token: Token;
  readonly #kind: string;
  readonly #select: () => void;

  constructor(token: Token, kind: string, select: () => void) {
    super();
    this.#token = token;
    this.#kind = kind;
    this.#select = select;
  }

  override toDOM() {
    const title = this.#token.error ?? this.#kind;
    // The style sheet writes the kind, so that it is no part of the sample's text.
    const mark = element("span", { ...attributesOf(this.#token), title, "data-empty": this.#kind });
    mark.addEventListener("click", this.#select);
    return mark;
  }
}

const rowsAtOnce = 300;

export class TokenTable {
  readonly summary = element("span", { class: "summary", role: "status" });
  readonly element: HTMLElement;
  readonly #sample: EditorView;
  readonly #body = element("tbody");
  readonly #more = button("Show more", () => this.#addRows());
  #scan: Scan = { kinds: [], tokens: [], count: 0, errors: 0 };

  constructor(sample: EditorView) {
    this.#sample = sample;
    const headings = ["place", "kind", "text"].map((text) => element("th", { scope: "col" }, text));
    const table = element("table", {}, element("thead", {}, element("tr", {}, ...headings)), this.#body);
    this.element = element(
      "section",
      { class: "table tokens", tabindex: "0", "aria-label": "Tokens" },
      table,
      this.#more,
    );
    this.#more.hidden = true;
  }

  /** The scan must be of the sample as it is now. */
  show(scan: Scan) {
    const { kinds, tokens, count, errors, lines = [] } = scan;
    const marks = tokens.map((token, index) => {
      const kind = item(kinds, token.kind);
      if (token.from === token.to) {
        const widget = new EmptyToken(token, kind, () => this.#select(index));
        return Decoration.widget({ widget, side: -1 }).range(token.from);
      }
      const attributes = { ...attributesOf(token), title: token.error ?? kind };
      return Decoration.mark({ attributes }).range(token.from, token.to);
    });
    const numbers = lineNumbers({ formatNumber: (line) => `${lines[line - 1] ?? line}` });
    this.#sample.dispatch({ effects: [setMarks.of(Decoration.set(marks, true)), gutter.reconfigure(numbers)] });

    const parts = [counted(count, "token")];
    if (errors > 0) parts.push(counted(errors, "error"));
    if (tokens.length < count) parts.push(`the first ${tokens.length.toLocaleString("en")} are shown`);
    this.summary.textContent = parts.join(", ");
    this.#scan = scan;
    this.#body.replaceChildren();
    this.#addRows();
  }

  #addRows() {
    const shown = this.#body.rows.length;
    const tokens = this.#scan.tokens.slice(shown, shown + rowsAtOnce);
    this.#body.append(...tokens.map((token, i) => this.#row(token, shown + i)));
    this.#more.hidden = shown + rowsAtOnce >= this.#scan.tokens.length;
  }

  #row(token: Token, index: number): HTMLElement {
    const details = token.error ? [token.error] : (token.groups ?? []).map(([name, text]) => `${name}: ${text}`);
    const row = element(
      "tr",
      {},
      element("th", { scope: "row" }, `${token.line}:${token.column}`),
      element("td", {}, element("span", attributesOf(token), item(this.#scan.kinds, token.kind))),
      element("td", {}, token.text, ...details.map((text) => element("small", {}, text))),
    );
    row.addEventListener("click", () => this.#select(index));
    return row;
  }

  /** Selects a token's text, and marks its row, which also tells apart empty tokens at one place. */
  #select(index: number) {
    const token = item(this.#scan.tokens, index);
    while (this.#body.rows.length <= index) this.#addRows();
    for (const [i, row] of [...this.#body.rows].entries()) row.ariaCurrent = i === index ? "true" : null;
    this.#body.rows[index]?.scrollIntoView({ block: "nearest" });

    const end = this.#sample.state.doc.length; // it may have been edited since
    const selection = { anchor: Math.min(token.from, end), head: Math.min(token.to, end) };
    this.#sample.dispatch({ selection, scrollIntoView: true });
    this.#sample.focus();
  }
}
