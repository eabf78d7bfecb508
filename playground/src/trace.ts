// What munch scan --trace knows of a token, in words.

import type { Answer, Match } from "./api.js";
import { withSpaces } from "./text.js";
import { button, counted, element } from "./widgets.js";

/** Returns a paragraph for each match that is part of a token, with how the other rules fared there. */
export function explanationOf({ matches, omitted }: Answer<"trace">, goToLine: (line: number) => void): HTMLElement[] {
  const joined = matches.length > 1;
  const earlier = omitted > 0 ? [element("p", {}, `It starts with ${counted(omitted, "other piece")}.`)] : [];
  const explained = matches.flatMap((match) => [
    element(
      "p",
      {},
      ...(joined ? [element("code", {}, ...withSpaces(match.text)), " "] : []),
      ...origin(match, goToLine),
    ),
    element("ul", {}, ...(match.why ?? []).map((sentence) => element("li", {}, sentence))),
  ]);
  return [...earlier, ...explained];
}

function origin({ origin, line, mode, changes }: Match, goToLine: (line: number) => void): (Node | string)[] {
  const where = `, in mode ${mode}${changes ? `; then ${changes}` : ""}`;
  if (line > 0) return ["Rule ", button(origin, () => goToLine(line)), where];
  return [origin.charAt(0).toUpperCase() + origin.slice(1), where];
}
