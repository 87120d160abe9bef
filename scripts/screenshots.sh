#!/bin/sh
# Takes the manual's screenshots of the real window. Run it through "make screenshots".
set -eu
work=$(mktemp -d)
export CUTLAB_HOME="$work" LIBGL_ALWAYS_SOFTWARE=1
cp scripts/lathe-settings.json "$work/settings.json"
trap 'kill $!; rm -rf "$work"' EXIT
show() {
	bin/cutlab "$work/$1.cutlab" 2>/dev/null &
	window=$(xdotool search --sync --onlyvisible --name "^$1" | head -n 1)
	sleep 3 && xdotool windowfocus "$window" mousemove 700 0
}
press() { xdotool key "$1" && sleep "$2"; }
click() { xdotool mousemove --window "$window" "$1" "$2" sleep 0.2 click 1 sleep 0.2 mousemove 700 0 sleep 2; }
shoot() { import -window "$window" +dither -colors 255 "PNG8:docs/images/$1.png"; }

bin/cutlab demo --out "$work" --seed 3 >/dev/null 2>&1
show demo
press ctrl+1 2 && shoot plan
press ctrl+2 2 && shoot calibration
press ctrl+4 2 && shoot fit
press ctrl+7 1 && click 655 82 && click 200 120 && shoot models
press ctrl+3 1 && press Left 1 && press Left 1 && press space 2.7 && shoot traces
kill $! && wait

cp app/report/testdata/format-1.cutlab "$work/every.cutlab"
show every
press Escape 1 # the notice of the migration
press ctrl+7 1 && click 80 82 && shoot surface
