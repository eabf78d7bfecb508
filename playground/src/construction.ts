import { Viewer } from "../../internal/tool/explain/viewer/viewer.js";
import type { Answer } from "./api.js";
import { Compiler } from "./compiler.js";
import { failure } from "./editor.js";
import { SourceEditor } from "./source.js";
import type { State } from "./state.js";
import { button, checkbox, download, element, menu, optionsOf, select, setting } from "./widgets.js";

const namings: [string, string][] = [
  ["letters", "A, B, C"],
  ["numbers", "d0, d1, d2"],
  ["sets", "{0,1,2}"],
];
const stages = { nfa: "NFA", dfa: "DFA", min: "Minimal DFA" };
const formats = { svg: "SVG", tex: "TikZ", dot: "Graphviz" };

/** Fills a panel with a source and the steps of its construction. */
export function constructionJob(panel: HTMLElement, state: State["construction"], save: () => void) {
  const root = element("div", { class: "viewer" });
  let viewer: Viewer | undefined;

  const update = (change: Partial<State["construction"]> = {}) => {
    Object.assign(state, change);
    state.position.step = -1; // the phase stays, but its steps are others now
    save();
    refresh();
  };
  const modes = select("Mode", [], state.mode, (mode) => update({ mode }));
  const modeSetting = setting("Mode", "--mode", modes);
  const names = select("Names", namings, state.names, (names) => update({ names }));
  const dead = checkbox(state.dead, (dead) => update({ dead }));
  const settings = [setting("State names", "--names", names), setting("Dead state", "--dead", dead), modeSetting];
  const downloads = downloadMenu((stage, format, name) => {
    exporter.ask("export", { ...state, stage, format }, ({ problems, text }) => {
      if (text) download(name, text);
      else source.showProblems(problems);
    });
  });
  const source = new SourceEditor("Source", state.source, update, settings, [downloads]);
  const compiler = new Compiler(panel, (message) => show({ problems: [failure(message)] }));
  // A download has a worker of its own, so that it does not cancel the steps.
  const exporter = new Compiler(downloads, (message) => source.showProblems([failure(message)]));
  const refresh = () => compiler.ask("construct", state, show);

  function show({ problems, modes: names = [], page }: Answer<"construct">) {
    source.showProblems(problems);
    modes.replaceChildren(...optionsOf(names.map((name) => [name, name])));
    modes.selectedIndex = Math.max(0, names.indexOf(state.mode));
    modeSetting.hidden = names.length < 2;
    viewer?.close();
    root.inert = !page; // the last steps stay, greyed, while the source has an error
    if (!page) return;
    viewer = new Viewer(root, { ...page, notices: [] }, state.position, (position) => {
      state.position = position;
      save();
    });
  }

  panel.append(source.element, root);
  refresh();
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
