version: "2"
linters:
  default: none
  enable: [staticcheck, unused, ineffassign]
  settings:
    staticcheck:
      checks: ["SA*", "S1*", "ST1005", "ST1006", "ST1008", "ST1011", "ST1012", "ST1013", "ST1015", "ST1017", "ST1018", "ST1019", "ST1023"]
  exclusions:
    generated: disable
issues:
  max-same-issues: 1
