// Opens the user's files. The compiler turns their bytes into text, so that they read as they do for the command.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { strFromU8 } from "fflate";
import { Compiler } from "./compiler.js";
import { failure, type Notice } from "./problems.js";
import { button, element } from "./widgets.js";

/** An editor that has more is too slow to use, and a tab's storage cannot hold it. */
const maxMegabytes = 8;

interface Recipient {
  use: (text: string, name: string) => void;
  refuse: (problem: Notice) => void;
  /** The file is a lexer's input, which keeps its line ends. */
  sample?: boolean;
}

export class FileOpener {
  /** For a menu. */
  readonly controls: HTMLElement[];
  /** Lets an editor take a file that is dropped on it. */
  readonly dropping: Extension;
  readonly #recipient: Recipient;
  readonly #compiler: Compiler;

  constructor(title: string, recipient: Recipient) {
    const input = element("input", { type: "file", hidden: "" });
    input.addEventListener("change", () => {
      const [file] = input.files ?? [];
      input.value = ""; // the same file may be opened again
      if (file) void this.#open(file);
    });
    const open = button(title, () => input.click());
    this.controls = [open, input];
    this.dropping = EditorView.domEventHandlers({
      drop: ({ dataTransfer }) => {
        const [file] = dataTransfer?.files ?? [];
        if (file) void this.#open(file);
        return file !== undefined;
      },
    });
    this.#recipient = recipient;
    this.#compiler = new Compiler(open, recipient.refuse);
  }

  async #open(file: File) {
    const { name } = file;
    const { use, refuse, sample = false } = this.#recipient;
    const notOpened = (reason: string, fix = "") => refuse({ ...failure(`${name} was not opened: ${reason}`), fix });
    if (file.size > maxMegabytes << 20)
      return notOpened(`it has more than ${maxMegabytes} MB`, "use the munch command");
    const buffer = await file.arrayBuffer().catch(() => notOpened("the browser cannot read it"));
    if (!buffer) return;
    const bytes = btoa(strFromU8(new Uint8Array(buffer), true));
    this.#compiler.ask("decode", { name, bytes, sample }, ({ problems: [fault], text }) => {
      if (fault) notOpened(`in line ${fault.line}, column ${fault.column}, ${fault.message}`, fault.fix);
      else use(text, name);
    });
  }
}
