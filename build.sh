#!/bin/sh
# Makes dist/. Needs Go and nothing else.
set -eu
cd "$(dirname "$0")"
unset GOOS GOARCH
exec go run ./internal/build/cmd
