package main

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/formula/internal/generate"
	"example.com/formula/internal/source"
)

func init() { commands = append(commands, generateCommand) }

func generateCommand(con *console) *cobra.Command {
	var flags inputFlags
	var pkg, output string
	cmd := &cobra.Command{
		Use:   "generate --table T --package P [-o FILE]",
		Short: "Write a table's trees as Go types, with a Parse function",
		Long: `Write a table's trees as Go types, with a Parse function.

The file has an interface for each sort, a struct for each operator, and the table itself.
-o replaces only a file that this command wrote.`,
		Example: "  //go:generate go run example.com/formula/cmd/formula generate --table calc.toml --package main -o syntax.go",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			table, err := flags.loadTable(con)
			if err != nil {
				return err
			}
			code, err := generate.Source(table, pkg, filepath.Base(flags.table))
			switch {
			case err != nil:
			case output == "-":
				_, _ = con.out.Write(code) // the console keeps an error, and reports it at the end
			default:
				if err = replaceGenerated(output, code); err != nil {
					err = fmt.Errorf("cannot write %s: %w", output, source.Reason(err))
				}
			}
			if err != nil {
				con.complain(err)
				return trouble
			}
			return nil
		},
	}
	flags.registerTable(cmd)
	cmd.Flags().StringVarP(&pkg, "package", "p", "", "the name `P` of the Go package")
	cmd.Flags().StringVarP(&output, "output", "o", "-", "write to `FILE`, or with - to standard output")
	_ = cmd.MarkFlagRequired("package") // the flag was just added
	return cmd
}

// replaceGenerated puts code at path, or where that links to, unless somebody's own work is there.
func replaceGenerated(path string, code []byte) error {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return createWhole(path, code)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New("it is not an ordinary file")
	}
	old, err := os.ReadFile(path)
	switch {
	case err != nil || bytes.Equal(old, code):
		return err
	case len(old) > 0 && !bytes.HasPrefix(old, []byte(generate.Header)):
		return errors.New("it exists, and this command did not write it")
	}
	return source.Replace(path, string(code))
}

// createWhole makes a file and its folder. The file appears only once it has all of data.
func createWhole(path string, data []byte) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	temporary := filepath.Join(dir, ".generate-"+rand.Text())
	defer func() { _ = os.Remove(temporary) }() // it is gone if all went well
	if err := os.WriteFile(temporary, data, 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
