#!/bin/sh
# The one test command: installs what the tests need, then lints, type-checks and runs them all.
# Set CHROMIUM to use a browser that is not on PATH.
set -eu
cd "$(dirname "$0")"

LINTER_VERSION=v2.15.0
linter="$(dirname "$(go env GOCACHE)")/oidlab-tools/$LINTER_VERSION/golangci-lint"

step() { printf '\n== %s\n' "$1"; }
has() { command -v "$1" >/dev/null 2>&1; }

# Installs Debian packages, where that is possible without asking.
install_packages() {
  has apt-get || return 1
  as_root=
  [ "$(id -u)" = 0 ] || as_root="sudo -n"
  $as_root apt-get update -qq && $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

find_chromium() {
  for name in chromium chromium-browser google-chrome google-chrome-stable; do
    command -v "$name" && return
  done
  return 1
}

step "Tools"
npm ci --ignore-scripts --no-audit --no-fund
[ -x "$linter" ] || GOBIN="$(dirname "$linter")" go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$LINTER_VERSION"
if [ -z "${CHROMIUM:-}" ] && ! CHROMIUM=$(find_chromium); then
  install_packages chromium fonts-dejavu-core || npx playwright install chromium
  CHROMIUM=$(find_chromium || true)
fi
export CHROMIUM
# Reference tools. A test that needs a missing one skips and says so.
for tool in openssl:openssl xxd:xxd hexdump:bsdextrautils; do
  has "${tool%:*}" || install_packages "${tool#*:}" || echo "${tool%:*} is missing: its tests will be skipped"
done
[ -d ../shared/public ] || echo "../shared/public is absent: the tests on third-party files will be skipped"

step "Linters and types"
"$linter" run
GOOS=js GOARCH=wasm "$linter" run ./wasm/... ./codec/...
npx biome ci --error-on-warnings
npx tsc

step "Go tests"
go test ./...

step "Build"
./build.sh

step "API tests"
node --expose-gc --test web/test/api/*.test.js

step "Browser tests"
npx playwright test
