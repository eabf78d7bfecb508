import type { Verdict } from "./api.js";
import { Compiler } from "./compiler.js";
import { SourceEditor } from "./source.js";
import type { State } from "./state.js";
import { element } from "./widgets.js";

/** Fills a panel with two sources, and whether they are equal. */
export function compareJob(panel: HTMLElement, state: State["compare"], save: () => void) {
  const update = () => {
    save();
    refresh();
  };
  const a = new SourceEditor("A", state.a, update);
  const b = new SourceEditor("B", state.b, update);
  const result = element("section", { class: "verdict", role: "status" });
  const noVerdict = (reason: string, heading = "Not compared") =>
    result.replaceChildren(element("h2", {}, heading), element("p", {}, reason));
  const compiler = new Compiler(panel, noVerdict);

  function refresh() {
    compiler.ask("compare", state, ({ problems, refusal, undecided, verdict }) => {
      a.showProblems(problems[0]);
      b.showProblems(problems[1]);
      if (verdict) result.replaceChildren(...inWords(verdict));
      else if (refusal && undecided) noVerdict(refusal, "Cannot decide");
      else noVerdict(refusal ?? "A source has an error.");
    });
  }

  const card = (name: string, source: SourceEditor) =>
    element("div", { class: "card" }, element("h2", { class: "side-name" }, name), source.element);
  panel.append(card("A", a), card("B", b), result);
  refresh();
}

function inWords({ lexers, difference }: Verdict): HTMLElement[] {
  if (!difference) {
    const meaning = lexers ? "A and B give the same tokens for every input." : "A and B accept the same strings.";
    return [element("h2", { class: "equal" }, "Equal"), element("p", {}, meaning)];
  }
  const { input, offset, modes, a, b, note } = difference;
  const lead = modes ? `From mode ${modes[0]} in A and mode ${modes[1]} in B, this` : "This";
  const where = offset > 0 ? `, from byte ${offset} on` : "";
  const side = (name: string, says: string) =>
    element("div", { "data-says": says }, element("dt", { class: "side-name" }, name), element("dd", {}, says));
  return [
    element("h2", { class: "different" }, "Different"),
    element("p", {}, `${lead} is a shortest input that tells them apart${where}:`),
    element("code", { class: "witness" }, input),
    element("p", {}, input === '""' ? "That is the empty string, ε." : ""),
    element("dl", {}, side("A", a), side("B", b)),
    element("p", {}, note),
  ];
}
