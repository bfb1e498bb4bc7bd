version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - misspell
    - nolintlint
    - unconvert
    - wastedassign
  exclusions:
    rules:
      # Tests of lemmas and segmentation misspell on purpose.
      - path: _test\.go
        linters: [misspell]
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
