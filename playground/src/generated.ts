// The panel of a lexer's generated Go.

import { go } from "@codemirror/lang-go";
import { EditorState } from "@codemirror/state";
import { lineNumbers } from "@codemirror/view";
import type { FileAnswer } from "./api.js";
import { editor, setText } from "./editor.js";
import type { Binding } from "./settings.js";
import { button, download, element, textField } from "./widgets.js";

/** A browser test builds and runs this beside the download. */
function usage(packageName: string): string {
  return `package ${packageName}

import "fmt"

func PrintTokens(text string) {
	s := NewStringScanner(text)
	for t := range s.All() {
		fmt.Println(s.Position(t.Start), t.Kind, s.Text(t))
	}
}`;
}

/** Returns the name of a package whose field may be empty, as the compiler takes it. */
export function packageName(typed: string): string {
  return typed || "lexer";
}

export class GeneratedGo {
  readonly element: HTMLElement;
  readonly #package: Binding<string>;
  readonly #field: HTMLInputElement;
  readonly #code = editor("Generated Go", [lineNumbers(), go(), EditorState.readOnly.of(true)]);
  readonly #save = button("Download Go", () => download(this.#fileName(), this.#code.state.doc.toString()));
  readonly #note = element("p", { class: "note", role: "status" });
  readonly #advice = element("p");
  readonly #usage = element("pre", { tabindex: "0" });

  constructor(name: Binding<string>) {
    this.#package = name;
    this.#field = textField(packageName(""), name.set);
    const bar = element("header", {}, element("label", {}, "package ", this.#field), this.#save);
    const summary = element("summary", {}, "How to call it");
    const help = element("details", { class: "usage", open: "" }, summary, this.#advice, this.#usage);
    this.element = element("div", { class: "fill" }, bar, this.#note, help, this.#code.dom);
  }

  /** Shows the package's name, and takes back the download until the code is there. */
  awaitCode() {
    const typed = this.#package.get();
    if (this.#field.value !== typed) this.#field.value = typed;
    this.#save.disabled = true;
    this.#advice.textContent = `${this.#fileName()} needs only Go's own library. Put it in your module, beside a file like this:`;
    this.#usage.textContent = usage(packageName(typed));
  }

  show({ problems: [first], text }: FileAnswer) {
    this.element.classList.toggle("stale", !text);
    this.#note.textContent = text ? "" : first?.line === 0 ? first.message : "Mend the spec's errors to get its code.";
    this.#save.disabled = !text;
    if (text) setText(this.#code, text);
  }

  #fileName() {
    return `${packageName(this.#package.get())}_munch.go`;
  }
}
