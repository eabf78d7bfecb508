"""Prints, as a line of JSON, what tokenize makes of each file named on standard input."""

import ast
import io
import json
import re
import sys
import tokenize
import warnings

KINDS = {
    "NAME": "Name", "ASYNC": "Name", "AWAIT": "Name", "NUMBER": "Number", "STRING": "String",
    "OP": "Op", "COMMENT": "Comment", "NEWLINE": "Newline", "NL": "NL", "INDENT": "Indent", "DEDENT": "Dedent",
    "FSTRING_START": "FStringStart", "FSTRING_MIDDLE": "FStringMiddle", "FSTRING_END": "FStringEnd",
    "TSTRING_START": "FStringStart", "TSTRING_MIDDLE": "FStringMiddle", "TSTRING_END": "FStringEnd",
}


def describe(data):
    try:
        ast.parse(data)
        source = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
    except (SyntaxError, ValueError):
        return {"leftOut": "this Python cannot parse it"}
    try:
        # Python ends a line at a lone \r, but tokenize expects its caller to have made that a \n.
        lines = io.StringIO(re.sub("\r(?!\n)", "\n", source), newline="\n")
        found = list(tokenize.generate_tokens(lines.readline))
        tokens = [
            {"kind": KINDS[tokenize.tok_name[t.type]], "text": t.string, "line": t.start[0], "column": t.start[1] + 1}
            for t in found if t.type != tokenize.ENDMARKER
        ]
    except (SyntaxError, ValueError, KeyError, tokenize.TokenError):
        return {"leftOut": "Python parses it, but tokenize fails on it"}
    return {"source": source, "tokens": tokens, "splitsFStrings": hasattr(tokenize, "FSTRING_START")}


warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    with open(path, "rb") as f:
        print(json.dumps(describe(f.read())))
