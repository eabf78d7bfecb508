import { go } from "@codemirror/lang-go";
import { lintGutter } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import type { Answer } from "./api.js";
import { Compiler } from "./compiler.js";
import { editor, failure, problemList, setText, showProblems } from "./editor.js";
import { examples } from "./examples.js";
import { specLanguage } from "./highlight.js";
import type { State } from "./state.js";
import { sampleLines, TokenTable, tokenColours } from "./tokens.js";
import { button, download, element, menu, openButton, tabs, textField } from "./widgets.js";

/** Fills a panel with a spec beside its sample's tokens, or beside its generated Go. */
export function lexerJob(panel: HTMLElement, state: State["lexer"], save: () => void) {
  const update = (change: Partial<State["lexer"]>) => {
    Object.assign(state, change);
    save();
    refresh();
  };
  const spec = editor("Spec", state.spec, [lineNumbers(), lintGutter(), specLanguage], (spec) => update({ spec }));
  const sampleSetup = [
    EditorState.lineSeparator.of("\n"), // a \r is for the lexer to see
    sampleLines,
    tokenColours,
    EditorView.lineWrapping,
    placeholder("Type some text for the lexer"),
  ];
  const sample = editor("Sample", state.sample, sampleSetup, (sample) => update({ sample }));
  const code = editor("Generated Go", "", [lineNumbers(), go(), EditorState.readOnly.of(true)]);
  const problems = problemList();
  const tokens = new TokenTable(sample);
  const compiler = new Compiler(panel, (message) => show({ problems: [failure(message)] }));

  const fileName = (ending: string) => `${state.package || "lexer"}${ending}`;
  const packageField = textField(state.package, "lexer", (name) => update({ package: name }));
  const saveCode = button("Download Go", () => download(fileName("_munch.go"), code.state.doc.toString()));
  const codeNote = element("p", { class: "note", role: "status" });
  const codeBar = element("header", {}, element("label", {}, "package ", packageField), saveCode);
  const codePanel = element("div", { class: "fill" }, codeBar, codeNote, code.dom);
  const tokenPanel = element("div", { class: "fill" }, sample.dom, element("div", { class: "tables" }, tokens.element));

  function refresh() {
    saveCode.disabled = true;
    compiler.ask("scan", state, show);
  }

  function show({ problems: found, scan }: Answer<"scan">) {
    showProblems(spec, problems, found);
    for (const output of [tokenPanel, codePanel]) output.classList.toggle("stale", !scan);
    if (scan) tokens.show(scan);
    else tokens.summary.textContent = "The spec has errors";
    if (scan && state.output === "go") generate();
  }

  function generate() {
    compiler.ask("generate", state, ({ problems: [first], text }) => {
      codePanel.classList.toggle("stale", !text);
      codeNote.textContent = first && first.line === 0 ? first.message : "";
      saveCode.disabled = !text;
      if (text && text !== code.state.doc.toString()) setText(code, text);
    });
  }

  const choices = examples.map((example) =>
    button(example.name, () => {
      packageField.value = state.package = example.name;
      setText(spec, example.spec);
      setText(sample, example.sample);
    }),
  );
  const files = [
    ...openButton((text) => setText(spec, text)),
    button("Download the spec", () => download(fileName(".munch"), state.spec)),
  ];
  const specBar = element(
    "header",
    {},
    element("h2", {}, "Spec"),
    menu("Examples", ...choices),
    menu("File", ...files),
  );
  const outputs = [
    { id: "tokens", title: "Sample and tokens", panel: tokenPanel },
    { id: "go", title: "Generated Go", panel: codePanel },
  ];
  const outputTabs = tabs("Output", outputs, state.output, (output) => update({ output }));
  const outputBar = element("header", {}, outputTabs, tokens.summary);
  panel.append(
    element("section", { class: "card" }, specBar, spec.dom, problems),
    element("section", { class: "card" }, outputBar, tokenPanel, codePanel),
  );
}
