#!/bin/sh
# Takes the manual's screenshots of the real window. Run it through "make screenshots".
set -eu
work=$(mktemp -d)
export CUTLAB_HOME="$work" LIBGL_ALWAYS_SOFTWARE=1
echo '{"theme": "light", "language": "en", "devices": [{"address": "lathe", "seed": 3, "pace": 1, "inputs": [
  {"component": "Pz", "number": 0}, {"component": "Py", "number": 1}, {"component": "Px", "number": 2}, {"component": "M", "number": 3}]}]}' >"$work/settings.json"
bin/cutlab demo --out "$work" --seed 3 >/dev/null 2>&1
bin/cutlab "$work/demo.cutlab" 2>/dev/null &
trap 'kill $!; rm -rf "$work"' EXIT
sleep 5
window=$(xdotool search --sync --onlyvisible --name CutLab | head -n 1)
xdotool windowfocus "$window" mousemove 700 0
press() { xdotool key "$1" && sleep "$2"; }
shoot() { import -window "$window" +dither -colors 255 "PNG8:docs/images/$1.png"; }
mkdir -p docs/images
press ctrl+1 2 && shoot plan
press ctrl+2 2 && shoot calibration
press ctrl+4 2 && shoot fit
press ctrl+3 1 && press Left 1 && press Left 1 && press space 2.7 && shoot traces
