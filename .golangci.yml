version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, nolintlint, revive, testifylint, unconvert, usestdlibvars]
  settings:
    misspell:
      ignore-rules: [cancelled]
    testifylint:
      disable: [require-error]
  exclusions:
    generated: strict
    presets: [comments]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
