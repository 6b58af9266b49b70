version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam, usestdlibvars]
  settings:
    depguard:
      rules:
        bottom:
          files:
            - "**/codec/oid/*.go"
            - "**/codec/diag/*.go"
            - "**/codec/internal/text/**/*.go"
            - "**/codec/internal/asn1/oidrules/*.go"
            - "!**/codec/oid/definitions.go"
            - "!$test"
          list-mode: strict
          allow: [$gostd, oidlab/codec/diag, oidlab/codec/internal/text, oidlab/codec/internal/asn1/oidrules]
        no-standards:
          files: ["**/codec/internal/asn1/**/*.go", "**/codec/internal/summary/*.go", "!$test"]
          deny:
            - pkg: oidlab/codec/internal/standards
              desc: what a standard means belongs in its folder under internal/standards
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
