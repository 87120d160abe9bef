#!/bin/sh
# Prints a pattern for "go test -run" that matches the tests of docs/measurements.md:
# the names in backquotes in the last column of its tables, whose heading is "test".
set -eu
awk -F '|' '
	!/^\|/ { inTable = 0; next }
	$(NF - 1) == " test " { inTable = 1 }
	inTable { print $(NF - 1) }
' docs/measurements.md | grep -o '`[A-Za-z0-9_]*`' | tr -d '`' | paste -s -d '|' - | grep .
