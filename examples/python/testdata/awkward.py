if x:
	tab = 0o17 + 1_0.e-1_0j + .5 if 1else ...

	  # a comment may stand anywhere
	if (y,
  z): pass
	a = b \
  **c
größe = f'''{x!r:>{w}} '' {{}} \N{EM DASH} {d["k"]:=5}
{(lambda: {1: 2})()} \{x}''' + Rf"\N{x}\"" + f"{f'{x:{y}}'}" + bR'\''
def f() -> None:
    x @= y; x //= y != z
    return "no line end follows"