import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Binding } from "./settings.js";

/** Returns an editor, which writes what is typed to a binding. Tab leaves it, as it does any other field. */
export function editor(name: string, extensions: Extension, text?: Binding<string>) {
  return new EditorView({
    doc: text?.get(),
    extensions: [
      extensions,
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      highlightSpecialChars(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({ "aria-label": name }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged || !text) return;
        const typed = state.doc.toString();
        if (typed !== text.get()) text.set(typed);
      }),
    ],
  });
}

/** Gives an editor a text, unless it has that. Ctrl+Z there brings the old one back. */
export function setText(view: EditorView, text: string) {
  const { doc } = view.state;
  if (doc.toString() === text) return;
  const changes = { from: 0, to: doc.length, insert: text };
  view.dispatch({ changes, selection: { anchor: 0 }, annotations: isolateHistory.of("full") });
  view.scrollDOM.scrollTo(0, 0);
}
