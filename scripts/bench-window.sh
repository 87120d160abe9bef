#!/bin/sh
# Counts the frames of the real window, on software OpenGL. Run it through "make bench".
set -eu
work=$(mktemp -d)
export CUTLAB_HOME="$work" LIBGL_ALWAYS_SOFTWARE=1
cp scripts/lathe-settings.json "$work/settings.json"
cc -O -o "$work/count-frames" scripts/count-frames.c -lX11 -lXdamage
bin/cutlab record "$work/lab.cutlab" --device lathe --seconds 1 >/dev/null 2>&1
bin/cutlab "$work/lab.cutlab" 2>/dev/null &
trap 'kill $!; rm -rf "$work"' EXIT
window=$(xdotool search --sync --onlyvisible --name '^lab' | head -n 1)
sleep 2 && xdotool windowfocus "$window" mousemove 700 0
for tab in 1 2 3 4 5 6 7 8; do
	xdotool key ctrl+$tab && sleep 2
	echo "At rest on tab $tab: $("$work/count-frames" "$window" 3) frames/s"
done
xdotool key space && sleep 2
for part in 1 2 3; do
	echo "Recording, part $part of the lab: $("$work/count-frames" "$window" 50) frames/s"
done
