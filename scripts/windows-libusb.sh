#!/bin/sh
# Builds libusb for Windows, as a DLL, from this system's source package, in the folder given.
# A DLL lets the user replace the library, as its LGPL asks; the source is kept for the release.
set -eu
mkdir -p "$1"
cd "$1"
[ ! -f usb/bin/libusb-1.0.dll ] || exit 0
here=$PWD
rm -rf lists sources libusb-1.0*
mkdir -p lists/partial sources
for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.list /etc/apt/sources.list.d/*.sources; do
	[ ! -f "$list" ] || sed -e 's/^deb /deb-src /' -e 's/^Types:.*/Types: deb-src/' "$list" >"sources/$(basename "$list")"
done
apt() {
	apt-get -qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$here/sources" \
		-o Dir::State::Lists="$here/lists" -o Dir::Cache="$here" "$@"
}
apt update || true # a third party's list may have no sources
apt source libusb-1.0
cd libusb-1.0-*/
build() {
	./configure --host=x86_64-w64-mingw32 --prefix="$here/usb" --enable-shared --disable-static &&
		make -j2 install
}
if ! build >"$here/libusb.log" 2>&1; then
	tail -n 30 "$here/libusb.log"
	exit 1
fi
