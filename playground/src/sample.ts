// The editor of a sample, in which the tokens have colours.

import { Compartment, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, lineNumbers, placeholder, WidgetType } from "@codemirror/view";
import type { Token } from "./api.js";
import { editor } from "./editor.js";
import type { Binding } from "./settings.js";
import { element } from "./widgets.js";

/** A token, or some skipped text, with its kind or with what has skipped it. */
export interface Piece extends Token {
  name: string;
}

/** Steps by the golden angle, which keeps neighbouring kinds apart, and leaves the reds to errors. */
export function attributesOf(piece: Piece): Record<string, string> {
  if (piece.skipper) return { class: "token skipped" };
  if (piece.error) return { class: "token error" };
  return { class: "token", style: `--hue: ${Math.round(55 + ((piece.kind * 0.382) % 1) * 285)}` };
}

/** Returns a field of marks, which move with the text until an effect replaces them. */
function layer() {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.find((effect) => effect.is(set))?.value ?? marks.map(change.changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return { set, field };
}

const [colours, outline] = [layer(), layer()];
const gutter = new Compartment();

/** An empty token, such as an Indent, has no text to colour. So its kind stands in its place. */
class EmptyToken extends WidgetType {
  readonly #piece: Piece;
  readonly #choose: () => void;

  constructor(piece: Piece, choose: () => void) {
    super();
    this.#piece = piece;
    this.#choose = choose;
  }

  override toDOM() {
    const { name, error = name } = this.#piece;
    // The style sheet writes the kind, so that it is no part of the sample's text.
    const mark = element("span", { ...attributesOf(this.#piece), title: error, "data-empty": name });
    mark.addEventListener("click", this.#choose);
    return mark;
  }
}

export class SampleEditor {
  readonly view: EditorView;
  /** Is called with the index of a piece that the user presses. */
  onChoose = (_index: number) => {};

  constructor(text: Binding<string>, extensions: Extension) {
    const setup = [
      EditorState.lineSeparator.of("\n"), // a \r is for the lexer to see
      gutter.of(lineNumbers()),
      colours.field,
      outline.field,
      EditorView.lineWrapping,
      placeholder("Type some text for the lexer"),
      EditorView.domEventHandlers({ click: (event) => this.#chooseAt(event) }),
    ];
    this.view = editor("Sample", [setup, extensions], text);
  }

  /** The pieces must be those of the text as it is now. Lines has the lexer's number for each line, if that differs. */
  show(pieces: Piece[], lines: number[] = []) {
    const marks = pieces.map((piece, index) => {
      const { from, to, name, error = name } = piece;
      if (from === to) {
        const widget = new EmptyToken(piece, () => this.onChoose(index));
        return Decoration.widget({ widget, side: -1 }).range(from);
      }
      return Decoration.mark({ attributes: { ...attributesOf(piece), title: error }, index }).range(from, to);
    });
    const numbers = lineNumbers({ formatNumber: (line) => `${lines[line - 1] ?? line}` });
    const effects = [colours.set.of(Decoration.set(marks, true)), outline.set.of(Decoration.none)];
    this.view.dispatch({ effects: [...effects, gutter.reconfigure(numbers)] });
  }

  /** Draws a line around a piece's text. */
  outline(piece: Piece) {
    const { from, to } = this.#rangeOf(piece);
    const marks = from < to ? [Decoration.mark({ class: "chosen" }).range(from, to)] : [];
    this.view.dispatch({ effects: outline.set.of(Decoration.set(marks)) });
  }

  /** Selects a piece's text, and scrolls to it. */
  select(piece: Piece) {
    const { from, to } = this.#rangeOf(piece);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  }

  #rangeOf({ from, to }: Piece) {
    const end = this.view.state.doc.length; // it may have been edited since
    return { from: Math.min(from, end), to: Math.min(to, end) };
  }

  #chooseAt({ target }: MouseEvent) {
    const mark = target instanceof Element ? target.closest(".token") : null;
    if (!mark) return;
    const start = this.view.posAtDOM(mark);
    this.view.state.field(colours.field).between(start, start, (_from, to, { spec }) => {
      if (to > start) this.onChoose(spec.index);
    });
  }
}
