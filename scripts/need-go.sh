#!/bin/sh
# Prints the path of a Go that is new enough for go.mod. Where the system has
# none, the distribution's Go fetches that toolchain as a checksummed module.
set -eu
version=$(sed -n 's/^go //p' go.mod)
command -v go >/dev/null || sh "$(dirname "$0")/need-packages.sh" golang-go ca-certificates
have=$(cd / && GOTOOLCHAIN=local go env GOVERSION | sed 's/^go//; s/[^0-9.].*//')
if [ "$(printf '%s\n' "$version" "$have" | sort -V | head -n 1)" = "$version" ]; then
	command -v go
	exit 0
fi
module=golang.org/toolchain@v0.0.1-go$version.$(cd / && go env GOOS)-$(cd / && go env GOARCH)
root=$(cd / && go env GOMODCACHE)/$module
if [ ! -x "$root/bin/go" ]; then
	echo "Fetching Go $version" >&2
	(cd / && GOTOOLCHAIN=local go mod download "$module")
	chmod -R a+x "$root/bin" "$root/pkg/tool" # a module keeps no permissions
fi
echo "$root/bin/go"
