import { lintGutter } from "@codemirror/lint";
import { lineNumbers } from "@codemirror/view";
import type { Answer } from "./api.js";
import { Compiler } from "./compiler.js";
import { freshStart } from "./construction.js";
import { editor, setText } from "./editor.js";
import { examples } from "./examples.js";
import { FileOpener } from "./files.js";
import { GeneratedGo, packageName } from "./generated.js";
import { specLanguage } from "./highlight.js";
import { menu } from "./menu.js";
import { type Notice, ProblemList } from "./problems.js";
import { SampleEditor } from "./sample.js";
import { bind } from "./settings.js";
import { initialState } from "./state.js";
import { Tabs } from "./tabs.js";
import { summaryOf, TokenTable } from "./tokens.js";
import { explanationOf } from "./trace.js";
import { button, checkbox, download, element } from "./widgets.js";
import type { Workspace } from "./workspace.js";

const introduction =
  "munch is a lexer generator for Go. Write rules in the spec, try them on the sample, and download the scanner. " +
  "Help has the syntax.";

/** Fills a panel with a spec beside its sample's tokens, or beside its generated Go. Returns what shows the state anew. */
export function lexerJob(panel: HTMLElement, workspace: Workspace): () => void {
  const state = workspace.state.lexer;
  const compiler = new Compiler(panel, (problem) => showNoTokens([problem], "Not scanned"));
  /** The table is of the texts as they are, so that a question on a token cancels no scan. */
  let isScanned = false;

  const problems = new ProblemList();
  const opener = (title: string, field: "spec" | "sample") =>
    new FileOpener(title, {
      use: (text, name) => workspace.replace("lexer", `opening ${name}`, { [field]: text }),
      refuse: (problem) => problems.show(spec, [problem]),
      sample: field === "sample",
    });
  const [specFile, sampleFile] = [opener("Open a file…", "spec"), opener("Open a sample…", "sample")];
  const spec = editor(
    "Spec",
    [lineNumbers(), lintGutter(), specLanguage, specFile.dropping],
    bind(state, "spec", refresh),
  );
  const sample = new SampleEditor(bind(state, "sample", refresh), sampleFile.dropping);
  const skipped = checkbox(bind(state, "skipped", refresh).set);
  const summary = element("span", { class: "summary", role: "status" });
  const generated = new GeneratedGo(bind(state, "package", refresh));
  const tokens = new TokenTable(sample, ({ span }, show) => {
    if (isScanned) compiler.ask("trace", { ...state, span }, (answer) => show(explanationOf(answer, goToLine)));
  });
  const tokenPanel = element(
    "div",
    { class: "fill" },
    sample.view.dom,
    element("footer", {}, element("label", {}, skipped, "Skipped text"), "Choose a token to see its rule."),
    element("div", { class: "tables" }, tokens.element),
  );
  const outputs = [
    { id: "tokens", title: "Sample and tokens", panel: tokenPanel },
    { id: "go", title: "Generated Go", panel: generated.element },
  ];
  const outputTabs = new Tabs("Output", outputs, bind(state, "output", refresh).set);

  function refresh() {
    state.output = outputTabs.show(state.output).id;
    workspace.changed();
    isScanned = false;
    generated.awaitCode();
    compiler.ask("scan", state, show);
  }

  function show({ problems: found, scan }: Answer<"scan">) {
    if (!scan) return showNoTokens(found, "The spec has errors");
    isScanned = true;
    problems.show(spec, found);
    tokenPanel.classList.remove("stale");
    summary.textContent = summaryOf(scan);
    tokens.show(scan);
    if (state.output === "go") compiler.ask("generate", state, (answer) => generated.show(answer));
  }

  function showNoTokens(found: Notice[], reason: string) {
    problems.show(spec, found);
    tokenPanel.classList.add("stale");
    summary.textContent = reason;
    generated.show({ problems: found, text: "" });
  }

  function goToLine(line: number) {
    const { from, to } = spec.state.doc.line(Math.min(line, spec.state.doc.lines));
    spec.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    spec.focus();
  }

  const saveSpec = button("Download the spec", () => download(`${packageName(state.package)}.munch`, state.spec));
  const fileMenu = menu("File", ...specFile.controls, ...sampleFile.controls, saveSpec);
  const specBar = element("header", {}, element("h2", {}, "Spec"), examplesMenu(workspace), fileMenu);
  const outputBar = element("header", {}, outputTabs.element, summary);
  panel.append(
    element("p", { class: "introduction" }, introduction),
    element("section", { class: "card" }, specBar, spec.dom, problems.element, handOver(workspace)),
    element("section", { class: "card" }, outputBar, tokenPanel, generated.element),
  );
  return () => {
    setText(spec, state.spec);
    setText(sample.view, state.sample);
    skipped.checked = state.skipped;
    refresh();
  };
}

function examplesMenu(workspace: Workspace): HTMLElement {
  const choices = examples.map(({ name, spec, sample }) =>
    button(name, () => workspace.replace("lexer", `the example ${name}`, { spec, sample, package: name })),
  );
  return menu("Examples", ...choices);
}

/** Returns the buttons that take the spec to the other jobs. */
function handOver(workspace: Workspace): HTMLElement {
  const by = "taking over the Lexer's spec";
  const source = () => ({ notation: "spec", file: workspace.state.lexer.spec });
  const toConstruction = () => workspace.replace("construction", by, { source: source(), ...freshStart });
  const toCompare = () => {
    // The first time B gets the spec too. After that it stays, so that a changed spec is compared with the one before.
    const isUnused = JSON.stringify(workspace.state.compare.b) === JSON.stringify(initialState().compare.b);
    workspace.replace("compare", by, isUnused ? { a: source(), b: source() } : { a: source() });
  };
  return element(
    "footer",
    {},
    "Take it to",
    button("Construction", toConstruction, "Take the spec to Construction"),
    button("Compare", toCompare, "Take the spec to Compare"),
  );
}
