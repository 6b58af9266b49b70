module oidlab

go 1.26.0

require (
	github.com/hack-pad/safejs v0.1.1
	golang.org/x/crypto v0.60.0
)

require (
	github.com/evanw/esbuild v0.28.2 // indirect
	golang.org/x/sys v0.50.0 // indirect
)

tool github.com/evanw/esbuild/cmd/esbuild
