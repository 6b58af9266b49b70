// Command cmd builds dist/. It is what build.sh runs.
package main

import (
	"fmt"
	"os"

	"oidlab/internal/build"
)

func main() {
	root, err := build.FindRoot()
	if err == nil {
		// Standard output stays empty, since npm pack prints its result there.
		err = build.Dist(root, os.Stderr)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}
