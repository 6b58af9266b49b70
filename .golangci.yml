version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam, usestdlibvars]
  settings:
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: indent-error-flow
        - name: var-naming
        - name: unused-parameter
        - name: unreachable-code
    staticcheck:
      dot-import-whitelist: [oidlab/codec/internal/testkit]
formatters:
  enable: [gofmt]
