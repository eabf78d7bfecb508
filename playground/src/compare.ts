import type { Answer, Problem, Verdict } from "./api.js";
import { Compiler } from "./compiler.js";
import { examples, sourceExamples } from "./examples.js";
import type { Notice } from "./problems.js";
import { SourceEditor } from "./source.js";
import { codePointsIn, withSpaces } from "./text.js";
import { button, element } from "./widgets.js";
import type { Workspace } from "./workspace.js";

/** Fills a panel with two sources, and whether they are equal. Returns what shows the state anew. */
export function compareJob(panel: HTMLElement, workspace: Workspace): () => void {
  const state = workspace.state.compare;
  const side = (key: "a" | "b") =>
    new SourceEditor({
      name: key.toUpperCase(),
      source: state[key],
      examples: sourceExamples(examples),
      onChange: refresh,
      replace: (by, fields) => workspace.replace("compare", `${by} in ${key.toUpperCase()}`, { [key]: fields }),
    });
  const [a, b] = [side("a"), side("b")];
  const result = element("section", { class: "verdict", role: "status" });
  const compiler = new Compiler(panel, ({ message, action }: Notice) => {
    result.replaceChildren(...noVerdict(message), action ? button(...action) : "");
  });

  function refresh() {
    workspace.changed();
    a.showSettings();
    b.showSettings();
    compiler.ask("compare", state, (answer) => {
      a.showProblems(answer.problems[0]);
      b.showProblems(answer.problems[1]);
      result.replaceChildren(...withDoubts(answer.problems, inWords(answer)));
    });
  }

  const card = (name: string, source: SourceEditor) =>
    element("div", { class: "card" }, element("h2", { class: "side-name" }, name), source.element);
  panel.append(card("A", a), card("B", b), result);
  return () => {
    a.show();
    b.show();
    refresh();
  };
}

function noVerdict(reason: string, heading = "Not compared"): HTMLElement[] {
  return [element("h2", {}, heading), element("p", {}, reason)];
}

/** Folds the answer away if a source looks like another notation, since it is then most likely to another question. */
function withDoubts(problems: Problem[][], answer: HTMLElement[]): HTMLElement[] {
  const doubts = problems.flatMap((list, side) =>
    list.filter(({ doubt }) => doubt).map(({ message }) => element("p", {}, `${"AB"[side]}: ${message}.`)),
  );
  if (doubts.length === 0) return answer;
  const folded = element("details", {}, element("summary", {}, "The answer as they are read now"), ...answer);
  return [element("h2", {}, "Check the notation"), ...doubts, folded];
}

function inWords({ verdict, refusal, undecided }: Answer<"compare">): HTMLElement[] {
  if (!verdict) return noVerdict(refusal ?? "A source has an error.", undecided ? "Cannot decide" : undefined);
  if (verdict.difference) return differenceInWords(verdict.difference);
  const meaning = verdict.lexers ? "A and B give the same tokens for every input." : "A and B accept the same strings.";
  return [element("h2", { class: "equal" }, "Equal"), element("p", {}, meaning)];
}

function differenceInWords({ input, offset, modes, a, b, note }: NonNullable<Verdict["difference"]>): HTMLElement[] {
  const lead = modes ? `From mode ${modes[0]} in A and mode ${modes[1]} in B, this` : "This";
  const where = offset > 0 ? `, from byte ${offset} on` : "";
  const side = (name: string, says: string) =>
    element(
      "div",
      { "data-says": says },
      element("dt", { class: "side-name" }, name),
      element("dd", {}, ...withSpaces(says)),
    );
  return [
    element("h2", { class: "different" }, "Different"),
    element("p", {}, `${lead} is a shortest input that tells them apart${where}:`),
    element("code", { class: "witness" }, ...withSpaces(input)),
    element("p", {}, input === '""' ? "That is the empty string, ε." : codePointsIn(input + a + b)),
    element("dl", {}, side("A", a), side("B", b)),
    element("p", {}, note),
  ];
}
