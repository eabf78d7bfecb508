import { Compartment, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Source } from "./api.js";
import { editor, setText } from "./editor.js";
import type { SourceExample } from "./examples.js";
import { FileOpener } from "./files.js";
import { specLanguage } from "./highlight.js";
import { menu } from "./menu.js";
import { applies, fieldOf, noOptions, notations, type Option } from "./notations.js";
import { type Notice, ProblemList } from "./problems.js";
import { bind, type Setting, showSettings, switchSetting, textSetting } from "./settings.js";
import { button, choose, element, select } from "./widgets.js";

export interface SourceSetup {
  name: string;
  source: Source;
  examples: SourceExample[];
  /** The user has changed the source, or one of the settings. */
  onChange: () => void;
  /** Gives the source other fields, in a way that can be undone. */
  replace: (by: string, fields: Partial<Source>) => void;
  /** These stand beside its own. */
  settings?: Setting[];
  menus?: HTMLElement[];
}

const fileLanguage = new Compartment();
const specSetup = [specLanguage, placeholder("Rules, such as Number = /[0-9]+/")];
const fileSetup = placeholder("Paste a transition table, a five-tuple or a JFLAP file");

/** A SourceEditor edits what the command line calls a SOURCE: a regex in either notation, or the text of a file. */
export class SourceEditor {
  readonly element = element("section", { class: "source" });
  readonly #setup: SourceSetup;
  readonly #editors: Record<"regex" | "file", EditorView>;
  readonly #notation: HTMLSelectElement;
  readonly #options: Map<Option, Setting>;
  readonly #settings: Setting[];
  readonly #optionsMenu: HTMLElement;
  readonly #turnedOn = element("div", { class: "turned-on", role: "group", "aria-label": "Options that are on" });
  readonly #problems = new ProblemList();
  /** The notations in which the compiler thinks that the text may be meant. */
  #offers: string[] = [];

  constructor(setup: SourceSetup) {
    const { name, source, examples, replace, settings = [], menus = [] } = setup;
    this.#setup = setup;
    const opener = new FileOpener("Open a file…", {
      use: (file, name) => replace(`opening ${name}`, { notation: name.endsWith(".munch") ? "spec" : "file", file }),
      refuse: (problem) => this.showProblems([problem]),
    });
    const oneLine = Prec.high(keymap.of([{ key: "Enter", run: () => !source.freeSpacing }]));
    const regexSetup = [
      oneLine,
      EditorView.lineWrapping,
      placeholder("A regex; an empty one matches the empty string"),
    ];
    this.#editors = {
      regex: editor(`${name}: regex`, [regexSetup, opener.dropping], bind(source, "regex", setup.onChange)),
      file: editor(
        `${name}: text`,
        [lineNumbers(), fileLanguage.of([]), opener.dropping],
        bind(source, "file", setup.onChange),
      ),
    };
    this.#notation = select(`${name}: notation`, notations, (notation) => this.#readAs(notation));
    this.#options = optionsOf(source, setup.onChange);
    this.#settings = [...this.#options.values(), ...settings];
    this.#optionsMenu = menu("Options", ...this.#settings.map(({ row }) => row));

    // The options that suited the last text could make an example fail.
    const choices = examples.map(([title, example]) =>
      button(title, () => replace(`the example ${title}`, { ...noOptions, ...example })),
    );
    const open = menu("Open", ...opener.controls, element("h3", {}, "Examples"), ...choices);
    this.element.ariaLabel = name;
    this.element.append(
      this.#notation,
      element("div", { class: "regex" }, this.#editors.regex.dom),
      element("div", { class: "menus" }, open, this.#optionsMenu, ...menus),
      element("div", { class: "file" }, this.#editors.file.dom),
      this.#turnedOn,
      this.#problems.element,
    );
  }

  /** Brings every control up to date with the source. */
  show() {
    const { source } = this.#setup;
    source.notation = choose(this.#notation, source.notation);
    this.element.dataset.field = fieldOf(source.notation);
    setText(this.#editors.regex, source.regex);
    setText(this.#editors.file, source.file);
    const { file } = this.#editors;
    const language = source.notation === "spec" ? specSetup : fileSetup;
    if (fileLanguage.get(file.state) !== language) file.dispatch({ effects: fileLanguage.reconfigure(language) });
    this.showSettings();
  }

  showSettings() {
    for (const [option, { row }] of this.#options) row.hidden = !applies(option, this.#setup.source.notation);
    this.#optionsMenu.hidden = this.#settings.every(({ row }) => row.hidden);
    this.#turnedOn.replaceChildren(...showSettings(this.#settings));
  }

  showProblems(problems: Notice[]) {
    this.#offers = problems.flatMap(({ offer }) => offer ?? []);
    const withOffer = (problem: Notice): Notice => {
      const [offer, title] = notations.find(([notation]) => notation === problem.offer) ?? [];
      return offer ? { ...problem, action: [`Read it as “${title}”`, () => this.#readAs(offer)] } : problem;
    };
    this.#problems.show(this.#editors[fieldOf(this.#setup.source.notation)], problems.map(withOffer));
  }

  /** Changes the notation. A text that looks like the new one moves to that notation's editor. */
  #readAs(notation: string) {
    const { source, replace, onChange } = this.#setup;
    const [from, to] = [fieldOf(source.notation), fieldOf(notation)];
    if (from !== to && this.#offers.some((offer) => fieldOf(offer) === to)) {
      replace("the change of notation", { notation, [from]: "", [to]: source[from] });
    } else {
      source.notation = notation;
      this.show();
      onChange();
    }
  }
}

function optionsOf(source: Source, onChange: () => void) {
  return new Map<Option, Setting>([
    ["freeSpacing", switchSetting("Ignore spaces", bind(source, "freeSpacing", onChange))],
    ["search", switchSetting("Match anywhere", bind(source, "search", onChange))],
    ["asMeant", switchSetting("JFLAP as meant", bind(source, "asMeant", onChange))],
    ["alphabet", textSetting("Symbols", "as they occur", bind(source, "alphabet", onChange))],
  ]);
}
