// Command playground makes a web page on which to try a table: a static site, with the parser as
// WebAssembly. It needs the go command, to compile that.
package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"example.com/formula/diag"
)

func main() {
	if err := command().Execute(); err != nil {
		_ = diag.Show(os.Stderr, fmt.Errorf("playground: %w", err), false) // there is nowhere to report that
		os.Exit(2)
	}
}

func command() *cobra.Command {
	var table, title, dir string
	var port uint16
	cmd := &cobra.Command{
		Use:   "playground [EXAMPLE...]",
		Short: "Serve or write a page on which to try a table, with the given sources as its examples",
		RunE: func(cmd *cobra.Command, sources []string) error {
			c, err := loadContent(table, title, sources)
			if err != nil {
				return err
			}
			s, err := buildSite(c)
			switch {
			case err != nil:
				return err
			case dir != "":
				return s.write(dir)
			}
			return serve(cmd.OutOrStdout(), s, port)
		},
		SilenceErrors: true, SilenceUsage: true,
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "", "write the site into `DIR`, and do not serve it")
	cmd.Flags().StringVarP(&table, "table", "t", "", "the operator table `T`: a preset's name, or else a path")
	cmd.Flags().StringVar(&title, "title", "", "the language's `NAME` on the page; by default the table's")
	cmd.Flags().Uint16Var(&port, "port", 0, "serve on port `N` of the loopback address; by default any that is free")
	return cmd
}

func serve(out io.Writer, s site, port uint16) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(out, "http://%s/\n", listener.Addr()); err != nil {
		return err
	}
	return (&http.Server{Handler: s, ReadHeaderTimeout: 10 * time.Second}).Serve(listener)
}
