# Python 3.12 lets an f-string hold any expression.
a = f"{f"{f"{x}"}"} {"\n".join(y)} {
    x  # a comment with a " and a }
    !s:{"<"}{w}}"
