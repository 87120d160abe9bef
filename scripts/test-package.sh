#!/bin/sh
# Tries the packages in dist/ from outside the checkout. Run it through "make test-package".
set -eu
dist=$PWD/dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "FAIL: $*" >&2 && exit 1; }
(cd "$dist" && sha256sum --quiet -c SHA256SUMS)
cd "$work"
export CUTLAB_HOME="$work/home" LANG=C.UTF-8 LIBGL_ALWAYS_SOFTWARE=1

dpkg-deb -x "$dist"/*.deb deb
for file in share/applications/cutlab.desktop share/mime/packages/cutlab.xml \
	share/icons/hicolor/256x256/apps/cutlab.png lib/udev/rules.d/70-cutlab.rules share/doc/cutlab/copyright; do
	[ -s "deb/usr/$file" ] || fail "the .deb lacks $file"
done
env -u DISPLAY deb/usr/bin/cutlab demo --lang en --out 'Мої досліди' >demo.log 2>&1 || fail "demo: $(cat demo.log)"
pdftotext 'Мої досліди/report.pdf' - | grep -q 'Simulated data' || fail "the demo's report is not labelled"
tar -xzf "$dist"/*.tar.gz
./cutlab-*/cutlab check 'Мої досліди/demo.cutlab' >/dev/null

# shown XVFB-OPTIONS TITLE starts the program and waits for a window.
shown() {
	# shellcheck disable=SC2016
	xvfb-run -a -s "-screen 0 1366x768x24 $1" sh -c 'deb/usr/bin/cutlab "Мої досліди/demo.cutlab" 2>window.log &
		timeout 120 xdotool search --sync --onlyvisible --name "$0" >/dev/null; found=$?; kill $!; wait; exit $found' "$2"
}
shown '' '^demo' || fail "the window did not open: $(cat window.log)"
shown '-extension GLX' '^CutLab$' || fail "no message on a display without OpenGL"

unzip -q "$dist"/*.zip -d windows
cd windows/*
x86_64-w64-mingw32-objdump -p cutlab.exe | grep -q 'Windows GUI' || fail "cutlab.exe would open a console"
x86_64-w64-mingw32-objdump -p cutlab-cli.exe | grep -q 'Windows CUI' || fail "cutlab-cli.exe has no console"
for dll in $(x86_64-w64-mingw32-objdump -p ./*.exe ./*.dll | sed -n 's/.*DLL Name: //p' | sort -u); do
	echo "$dll" | grep -qiE '^(kernel32|msvcrt|user32|gdi32|shell32|opengl32)\.dll$' || [ -f "$dll" ] ||
		fail "$dll is neither Windows' own nor in the package"
done
echo "The packages pass."
