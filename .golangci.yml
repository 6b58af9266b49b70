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
  exclusions:
    rules:
      # These names are deprecated for users of the library. oidlab's own packages still call them.
      - linters: [staticcheck]
        text: "SA1019: .* is deprecated: This is internal to oidlab"
formatters:
  enable: [gofmt]
