// Colours a spec as it is typed. Only the compiler says what is right; this goes by the look of each word.

import { StreamLanguage, type StringStream } from "@codemirror/language";

const statements = "let kind keywords set trivia layout brackets extern mode include expect describe option";
const patterns = "eof unmatched badbyte until not followed by";
const keywords = new Set(`${statements} ${patterns} skip more error push pop`.split(" "));

/** Words that are keywords only in this company, since they make good names too. */
const phrases = /^(?:if\s+(?:same|(?:not\s+)?after)(?![\p{L}\p{N}_])|tab(?=\s+\d))/u;

interface Open {
  /** A regex with free spacing goes on in the next line. */
  regex?: boolean;
}

/** Reads up to the slash that ends a regex, or to the end of the line. */
function regex(stream: StringStream, open: Open, spansLines: boolean): string {
  stream.match(/^(?:\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|[^/])*/);
  open.regex = !stream.eat("/") && spansLines;
  return "string.special";
}

function token(stream: StringStream, open: Open): string | null {
  if (open.regex) return regex(stream, open, true);
  if (stream.eatSpace()) return null;
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^i?(?:"(?:\\.|[^"\\])*"?|`[^`]*`?)/)) return "string";
  if (stream.eat("/")) return regex(stream, open, Boolean(stream.match(/^\(\?\w*x/, false)));
  if (stream.match(phrases)) return "keyword";
  if (stream.match(/^\d+/)) return "number";
  if (stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) {
    if (stream.match(/^\s*[=:]/, false)) return "variableName.definition";
    return keywords.has(stream.current()) ? "keyword" : null;
  }
  if (stream.match("->")) return "keyword";
  stream.next();
  return "operator";
}

export const specLanguage = StreamLanguage.define<Open>({
  name: "munch",
  startState: () => ({}),
  token,
  languageData: { commentTokens: { line: "#" } },
});
