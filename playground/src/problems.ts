import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Problem } from "./api.js";
import { button, counted, element, mostUnfolded } from "./widgets.js";

/** A problem, perhaps with a button that mends it. */
export interface Notice extends Problem {
  action?: [text: string, run: () => void];
}

/** A problem that has no place in any text. */
export function failure(message: string): Notice {
  return { line: 0, column: 0, severity: "error", message, fix: "" };
}

const words = { error: "error", warning: "warning", info: "note" };

/** A ProblemList can be folded. Many warnings start that way, and an error does not. */
export class ProblemList {
  readonly #summary = element("summary");
  readonly #list = element("ul", { "aria-label": "Problems", "aria-live": "polite" });
  readonly element = element("details", { class: "problems", hidden: "" }, this.#summary, this.#list);
  /** Whether it would be open. What the user has chosen holds until that changes. */
  #openByDefault?: boolean;

  /** Underlines problems in an editor, and lists them with their fixes. */
  show(view: EditorView, problems: Notice[]) {
    underline(view, problems);
    this.#list.replaceChildren(...problems.map((problem) => listed(view, problem)));

    const counts = Object.entries(words)
      .map(([severity, word]) => ({ severity, word, count: problems.filter((p) => p.severity === severity).length }))
      .filter(({ count }) => count > 0);
    const worst = counts[0]?.severity;
    this.#summary.textContent = counts.map(({ word, count }) => counted(count, word)).join(", ");
    this.#summary.className = worst ?? "";
    this.element.hidden = !worst;

    const open = worst ? worst === "error" || problems.length <= mostUnfolded : undefined;
    if (open !== this.#openByDefault) this.element.open = open === true;
    this.#openByDefault = open;
  }
}

/** Returns the word or the character that a problem points at. */
function spanOf({ state: { doc } }: EditorView, problem: Problem) {
  const line = doc.line(Math.max(1, Math.min(problem.line, doc.lines)));
  const before = [...line.text].slice(0, Math.max(0, problem.column - 1)).join("");
  const [word = ""] = /^(?:[\p{L}\p{N}_]+|.)/u.exec(line.text.slice(before.length)) ?? [];
  return { from: line.from + before.length, to: line.from + before.length + word.length };
}

function underline(view: EditorView, problems: Problem[]) {
  const underlined = problems
    .filter(({ line }) => line > 0)
    .map((problem) => ({
      ...spanOf(view, problem),
      severity: problem.severity,
      message: [problem.message, problem.fix && `Fix: ${problem.fix}`, ...(problem.detail ?? [])].join("\n").trim(),
    }));
  view.dispatch(setDiagnostics(view.state, underlined));
}

function listed(view: EditorView, problem: Notice): HTMLElement {
  const { line, column, severity, message, fix, detail, action } = problem;
  const text = element("div", {}, element("p", {}, element("b", {}, `${words[severity]}: `), message));
  if (fix) text.append(element("p", {}, element("b", {}, "fix: "), fix));
  if (detail) text.append(element("pre", {}, detail.join("\n")));
  if (action) text.append(button(...action));
  if (line === 0) return element("li", { class: severity }, text);
  const place = button(`${line}:${column}`, () => {
    view.dispatch({ selection: { anchor: spanOf(view, problem).from }, scrollIntoView: true });
    view.focus();
  });
  return element("li", { class: severity }, place, text);
}
