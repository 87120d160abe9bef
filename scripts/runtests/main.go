// Runtests runs "go test" once for each argument, which holds that run's flags
// and packages. It shows the output of what fails, and ends by naming each
// skipped test with its reason, and with the counts. With -v it shows what the
// passing tests print, too.
//
//	go run ./scripts/runtests [-v] -- './...' '-race ./device/...'
//
// The variable GO names the go command, if it is not the one on the PATH.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

func main() {
	verbose := flag.Bool("v", false, "show what the passing tests print")
	flag.Parse()

	results := newSummary(os.Stdout, *verbose)
	failed := false
	for _, arguments := range flag.Args() {
		fmt.Println("go test", arguments)
		if err := goTest(strings.Fields(arguments), results); err != nil {
			fmt.Println("go test:", err)
			failed = true
		}
	}

	results.printEnding()
	if failed {
		os.Exit(1)
	}
}

func goTest(arguments []string, results *summary) error {
	program := cmp.Or(os.Getenv("GO"), "go")
	command := exec.Command(program, append([]string{"test", "-json"}, arguments...)...)
	command.Stderr = os.Stderr
	events, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}

	err = results.read(events)
	events.Close() // after an error in reading, so that the command is not left waiting to write
	return errors.Join(err, command.Wait())
}
