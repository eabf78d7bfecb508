// Shows what the eye cannot tell in a user's text: how many spaces it has, and which of two like characters.

import { codePoint } from "../../internal/tool/explain/viewer/run.js";
import { element } from "./widgets.js";

/** A Go string, which may have been cut short. */
const quoted = /("(?:\\.|[^"\\])*"?)/;

/** A space that is hard to see or to count: one beside another, or beside a quote. */
const hiddenSpace = /((?<=[ "]) | (?=[ "]))/;

/** Returns a text in which such spaces, in quotations, have a dot. The style sheet draws it, so a copy has the space. */
export function withSpaces(text: string): (Node | string)[] {
  const dotted = (part: string) =>
    part
      .split(hiddenSpace)
      .map((piece, index) => (index % 2 === 1 ? element("span", { class: "space" }, piece) : piece));
  return text.split(quoted).flatMap((part, index) => (index % 2 === 1 ? dotted(part) : part));
}

/** More would fill several lines. */
const mostCodePoints = 8;

function listCodePoints(characters: string[]): string {
  const distinct = [...new Set(characters)];
  const named = distinct.slice(0, mostCodePoints).map((c) => `“${c}” is ${codePoint(c.codePointAt(0) ?? 0)}`);
  return named.join(", ") + (distinct.length > mostCodePoints ? ", …" : "");
}

/** Names each character beyond ASCII, as in “K” is U+212A. */
export function codePointsIn(text: string): string {
  return listCodePoints(text.match(/\P{ASCII}/gu) ?? []);
}

/** Names only those that pass for others: variants such as the Kelvin sign, and Cyrillic or Greek among Latin. */
export function lookAlikesIn(text: string): string {
  const hasLatin = /[a-z]/i.test(text.replaceAll(/\\./g, ""));
  const isLookAlike = (c: string) =>
    c.normalize("NFKC") !== c || (hasLatin && /[\p{sc=Cyrl}\p{sc=Grek}\p{M}]/u.test(c));
  return listCodePoints([...text.replace(/…$/, "")].filter(isLookAlike));
}
