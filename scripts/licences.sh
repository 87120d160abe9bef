#!/bin/sh
# licences.sh FOLDER prints the licences of everything linked into CutLab or embedded in it, on Linux
# or Windows. FOLDER is that of windows-libusb.sh, and the variable GO names the go command.
set -eu
section() { printf '\n\n================ %s ================\n\n' "$1"; }

section CutLab
cat LICENSE
section "The Go runtime and standard library"
cat "$($GO env GOROOT)/LICENSE" 2>/dev/null || cat /usr/share/doc/golang-1*-go/copyright

module='{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}'
for system in linux windows; do
	GOOS=$system CGO_ENABLED=1 $GO list -deps -f "$module" .
done | sort -u | while read -r path version folder; do
	# A module's own licence, and those of the C code and the fonts that it carries.
	found=$(cd "$folder" && find . -type f \
		\( -ipath '*licen[sc]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'ofl*' \) \
		! -name '*.go' ! -path '*/testdata/*' ! -path '*/cmd/*' | sort)
	[ -n "$found" ] || { echo "$path has no licence file" >&2 && exit 1; }
	for file in $found; do
		section "$path $version, ${file#./}"
		cat "$folder/$file"
	done
done

section SQLite
echo "SQLite is in the public domain."
section "libusb (LGPL 2.1 or later)"
echo "CutLab loads libusb as a shared library, which you may replace: the system's on Linux, and"
echo "libusb-1.0.dll on Windows. That DLL's complete source is in the folder libusb-source beside it."
echo
cat "$1"/libusb-1.0-*/COPYING
section "The MinGW-w64 runtime (Windows)"
cat /usr/share/doc/mingw-w64-common/copyright
section "NSIS (the Windows installer)"
cat /usr/share/doc/nsis-common/copyright
