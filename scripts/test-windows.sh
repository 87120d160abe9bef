#!/bin/sh
# Installs the Windows build under Wine, runs the demo, opens the window and
# uninstalls. Run it through "make test-windows". It leaves build/windows/window.png.
set -eu
work=$(mktemp -d)
export WINEPREFIX="$work/prefix" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
export LANG=C.UTF-8 LC_ALL=C.UTF-8 LIBGL_ALWAYS_SOFTWARE=1
unset CUTLAB_HOME
trap 'wineserver -k || true; rm -rf "$work"' EXIT
fail() { echo "FAIL: $*" >&2 && exit 1; }
run() { wine "$@" >"$work/wine.log" 2>&1 </dev/null; }
run wineboot -i

# Go needs ProcessPrng, which Windows 10 has and Wine 8 lacks. This stand-in is never shipped.
prng=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -f "$prng" ] || x86_64-w64-mingw32-gcc -shared -o "$prng" -x c - -ladvapi32 <<-'END'
	#include <windows.h>
	BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
	__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) {
		return SystemFunction036(bytes, (ULONG)count);
	}
END

run dist/cutlab-*-setup.exe /S || fail "the installer"
home=$(dirname "$(find "$WINEPREFIX/drive_c/users" -name cutlab.exe)")
shortcut() { find "$WINEPREFIX/drive_c/users" -name CutLab.lnk | grep -q .; }
file_type() { run reg query 'HKCU\Software\Classes\CutLab.Study\shell\open\command'; }
shortcut || fail "no Start menu entry"
file_type || fail "no file type"

studies="$WINEPREFIX/drive_c/Мої досліди"
study='C:\Мої досліди\demo.cutlab'
run "$home/cutlab-cli.exe" demo --out 'C:\Мої досліди' || fail "demo: $(cat "$work/wine.log")"
[ -s "$studies/report.pdf" ] || fail "demo wrote no report"
for format in docx xlsx; do
	run "$home/cutlab-cli.exe" report "$study" --out "C:\\Мої досліди\\звіт.$format" ||
		fail "$format: $(cat "$work/wine.log")"
done
if run "$home/cutlab-cli.exe" record 'C:\usb.cutlab' --lang en --device usb:mcc1608 --seconds 1 ||
	! grep -q 'device is not there' "$work/wine.log"; then
	fail "libusb should start and find nothing: $(cat "$work/wine.log")"
fi

# Wine does not look at the user's own file types, so the registered command is run by hand.
file_type && command=$(sed -n 's/.*REG_SZ *"\(.*\)" "%1".*/\1/p' "$work/wine.log")
wine "$command" "$study" >/dev/null 2>&1 </dev/null &
window=$(timeout 120 xdotool search --sync --onlyvisible --name '^demo' | head -n 1)
[ -n "$window" ] || fail "the window did not open"
sleep 5 && xdotool windowfocus "$window" key ctrl+4 && sleep 3
import -window "$window" build/windows/window.png
[ "$(identify -format %k build/windows/window.png)" -gt 200 ] || fail "the window is blank"
! run "$home/cutlab-cli.exe" record "$study" --lang en --device lathe --seconds 1 &&
	grep -q 'in use' "$work/wine.log" ||
	fail "an open study was not guarded: $(cat "$work/wine.log")"
xdotool key ctrl+q
timeout 60 wineserver -w || fail "the window did not close"

# A report that a viewer holds open must stay as it is, and the refusal must say why.
x86_64-w64-mingw32-gcc -municode -o "$work/viewer.exe" -x c - <<-'END'
	#include <windows.h>
	#include <stdio.h>
	int wmain(int count, wchar_t **arguments) {
		CreateFileW(arguments[1], GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
		puts("open"), fflush(stdout), Sleep(15000);
	}
END
before=$(cksum <"$studies/report.pdf")
wine "$work/viewer.exe" 'C:\Мої досліди\report.pdf' 2>/dev/null </dev/null | {
	read -r _
	! run "$home/cutlab-cli.exe" report "$study" --lang en --out 'C:\Мої досліди\report.pdf' &&
		grep -q 'close it in the program' "$work/wine.log"
} && [ "$before" = "$(cksum <"$studies/report.pdf")" ] || fail "a report open in a viewer: $(cat "$work/wine.log")"

cp "$studies/demo.cutlab" "$home/kept.cutlab"
run "$home/uninstall.exe" /S && timeout 60 wineserver -w
[ "$(ls "$home")" = kept.cutlab ] || fail "the uninstaller left: $(ls "$home")"
! shortcut && ! file_type || fail "the Start menu entry or the file type is still there"
[ -f "$studies/demo.cutlab" ] && find "$WINEPREFIX/drive_c/users" -name settings.json | grep -q . ||
	fail "a study or the settings are gone"
echo "The Windows build passes under $(wine --version 2>/dev/null)."
