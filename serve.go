// Command oidlab serves the playground for local work, building dist/ first if it is stale.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"oidlab/internal/build"
	"oidlab/internal/server"
)

func main() {
	addr := flag.String("addr", "127.0.0.1:8080", "listen on `host:port`; port 0 picks a free one")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "oidlab: unexpected argument %q\n", flag.Arg(0))
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*addr); err != nil {
		fmt.Fprintln(os.Stderr, "oidlab:", err)
		os.Exit(1)
	}
}

func run(addr string) error {
	root, err := build.FindRoot()
	if err != nil {
		return err
	}
	if build.Stale(root) {
		fmt.Fprintln(os.Stderr, "Building dist/ …")
		if err := build.Dist(root, os.Stderr); err != nil {
			return err
		}
	}
	listener, err := net.Listen("tcp", addr)
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("the port of %s is already in use; choose another with -addr, or a free one with -addr 127.0.0.1:0", addr)
	} else if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	fmt.Printf("oidlab is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	return server.Serve(ctx, listener, filepath.Join(root, "dist"))
}
