#!/bin/sh
# install.sh PROGRAM PREFIX installs the program with its menu entry, icon, file type and udev rules.
set -eu
install -D -m 755 "$1" "$2/bin/cutlab"
install -D -m 644 assets/packaging/cutlab.desktop "$2/share/applications/cutlab.desktop"
install -D -m 644 assets/packaging/cutlab-mime.xml "$2/share/mime/packages/cutlab.xml"
install -D -m 644 assets/icon.png "$2/share/icons/hicolor/256x256/apps/cutlab.png"
install -D -m 644 assets/packaging/70-cutlab.rules "$2/lib/udev/rules.d/70-cutlab.rules"
