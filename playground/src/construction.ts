import { Viewer } from "../../internal/tool/explain/viewer/viewer.js";
import type { Answer } from "./api.js";
import { Compiler } from "./compiler.js";
import { examples, sourceExamples } from "./examples.js";
import { menu } from "./menu.js";
import { bind, choiceSetting, switchSetting } from "./settings.js";
import { SourceEditor } from "./source.js";
import { button, type Choices, download, element, optionsOf } from "./widgets.js";
import type { Workspace } from "./workspace.js";

const namings: Choices = [
  ["letters", "own, or A, B, C"],
  ["numbers", "d0, d1, d2"],
  ["sets", "{0,1,2}"],
];
const stages = { nfa: "NFA", dfa: "DFA", min: "Minimal DFA" };
const formats = { svg: "SVG", tex: "TikZ", dot: "Graphviz" };

/** What goes with a new source. The phase stays, but its steps are others now. */
export const freshStart = { mode: "", position: { step: -1, input: "" } };

/** Fills a panel with a source and the steps of its construction. Returns what shows the state anew. */
export function constructionJob(panel: HTMLElement, workspace: Workspace): () => void {
  const state = workspace.state.construction;
  const root = element("div", { class: "viewer" });
  let viewer: Viewer | undefined;

  const mode = choiceSetting("Mode", [], bind(state, "mode", edited));
  mode.row.hidden = true;
  const downloads = downloadMenu((stage, format, name) => {
    exporter.ask("export", { ...state, stage, format }, ({ problems, text }) => {
      if (text) download(name, text);
      else source.showProblems(problems);
    });
  });
  const source = new SourceEditor({
    name: "Source",
    source: state.source,
    examples: sourceExamples(examples.filter(({ drawable }) => drawable)),
    onChange: edited,
    replace: (by, fields) => workspace.replace("construction", by, { source: fields, ...freshStart }),
    settings: [
      choiceSetting("Names", namings, bind(state, "names", edited)),
      switchSetting("Dead state", bind(state, "dead", edited)),
      mode,
    ],
    menus: [downloads],
  });
  const compiler = new Compiler(panel, (problem) => show({ problems: [problem] }));
  // A download has a worker of its own, so that it does not cancel the steps.
  const exporter = new Compiler(downloads, (problem) => source.showProblems([problem]));

  function edited() {
    state.position.step = freshStart.position.step;
    refresh();
  }

  function refresh() {
    workspace.changed();
    source.showSettings();
    compiler.ask("construct", state, show);
  }

  function show({ problems, modes = [], page }: Answer<"construct">) {
    source.showProblems(problems);
    mode.control.replaceChildren(...optionsOf(modes.map((name) => [name, name])));
    mode.row.hidden = modes.length < 2;
    source.showSettings();
    viewer?.close();
    root.inert = !page; // the last steps stay, greyed, while the source has an error
    if (!page) return;
    viewer = new Viewer(root, { ...page, notices: [] }, state.position, (position) => {
      state.position = position;
      workspace.changed();
    });
  }

  // On a phone the editor grows to be typed in. If it shrank as soon as it lost the focus, a tap would miss its button.
  const fileBox = source.element.querySelector(".file");
  for (const use of ["click", "focusin"]) fileBox?.addEventListener(use, () => panel.classList.add("typing"));
  for (const use of ["click", "input", "keyup"]) root.addEventListener(use, () => panel.classList.remove("typing"));

  panel.append(source.element, root);
  return () => {
    source.show();
    refresh();
  };
}

function downloadMenu(choose: (stage: string, format: string, fileName: string) => void): HTMLElement {
  const rows = Object.entries(stages).map(([stage, title]) => {
    const buttons = Object.entries(formats).map(([format, name]) =>
      button(name, () => choose(stage, format, `${stage}.${format}`), `${title} as ${name}`),
    );
    return element("div", { class: "setting" }, element("span", {}, title), ...buttons);
  });
  const page = button("All the steps, as one page", () => choose("", "html", "steps.html"));
  return menu("Download", ...rows, page);
}
