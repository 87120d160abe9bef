// CutLab is a workbench for metal-cutting laboratories. With no command it
// opens its window; "cutlab --help" lists the commands.
package main

import (
	"context"
	_ "embed"
	"os"
	"regexp"

	"cutlab/app/cli"
	"cutlab/ui"
)

//go:embed FyneApp.toml
var metadata string

func main() {
	version := regexp.MustCompile(`Version = "(.*)"`).FindStringSubmatch(metadata)[1]
	program := cli.Program{
		Version: version,
		Out:     os.Stdout,
		Err:     os.Stderr,
		Window:  func(path string) error { return ui.Run(version, path) },
		Failed:  ui.Tell,
	}
	os.Exit(program.Run(context.Background(), os.Args[1:]))
}
