#!/bin/sh
# Writes the installers and the portable archives into dist/. Run it through "make package".
set -eu
umask 022
version=$(sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
packaging=assets/packaging
usb=$PWD/build/windows
work=$PWD/build/package
dist=$PWD/dist

rm -rf "$work" "$dist"
mkdir -p "$work" "$dist"
sh scripts/windows-libusb.sh "$usb"
sh scripts/licences.sh "$usb" >"$dist/LICENCES.txt"

linux() {
	arch=$(dpkg --print-architecture)
	portable=$work/cutlab-$version
	root=$work/debian/cutlab
	$GO build -ldflags '-s -w' -o "$portable/cutlab" .
	cp "$dist/LICENCES.txt" $packaging/70-cutlab.rules "$portable"
	tar -C "$work" --owner=0 --group=0 -czf "$dist/cutlab-$version-linux-$arch.tar.gz" "cutlab-$version"

	sh scripts/install.sh "$portable/cutlab" "$root/usr"
	install -D -m 644 "$dist/LICENCES.txt" "$root/usr/share/doc/cutlab/copyright"
	mkdir "$root/DEBIAN"
	touch "$work/debian/control" # dpkg-shlibdeps needs one
	linked=$(cd "$work" && dpkg-shlibdeps -O "$root/usr/bin/cutlab" 2>/dev/null | sed 's/^shlibs:Depends=//')
	# GLFW loads the X extensions as it starts, so the linker does not list them.
	cat >"$root/DEBIAN/control" <<-END
		Package: cutlab
		Version: $version
		Architecture: $arch
		Maintainer: The CutLab project
		Installed-Size: $(du -sk "$root/usr" | cut -f1)
		Depends: ${linked:?}, libgl1-mesa-dri, libxcursor1, libxi6, libxinerama1, libxrandr2, libxxf86vm1
		Recommends: xdg-utils, shared-mime-info
		Section: science
		Priority: optional
		Description: workbench for metal-cutting laboratories
		 Calibrates a dynamometer, records cutting forces, fits and tests their laws,
		 and writes the report. It also models the chip, vibration turning, milling
		 temperature and cutting with a rounded edge.
	END
	cat >"$root/DEBIAN/postinst" <<-'END'
		#!/bin/sh
		# Applies the udev rules to a device that is plugged in already. A container has no udev.
		{ udevadm control --reload && udevadm trigger --subsystem-match=usb; } 2>/dev/null || true
	END
	chmod 755 "$root/DEBIAN/postinst"
	dpkg-deb --root-owner-group -Zxz -z3 --build "$root" "$dist/cutlab_${version}_$arch.deb" >/dev/null
}

windows() {
	files=$work/windows/cutlab-$version
	mkdir -p "$files/libusb-source"
	convert assets/icon.png -define icon:auto-resize=256,48,32,16 "$work/cutlab.ico"
	sed "s/@VERSION@/$version/; s/@NUMBERS@/$(echo "$version" | tr . ,)/" $packaging/cutlab.rc >"$work/cutlab.rc"
	trap 'rm -f resources_windows_amd64.syso' EXIT
	x86_64-w64-mingw32-windres -I "$work" -I $packaging -O coff -o resources_windows_amd64.syso "$work/cutlab.rc"

	export GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc
	export PKG_CONFIG_LIBDIR="$usb/usb/lib/pkgconfig"
	$GO build -ldflags '-s -w -H windowsgui' -o "$files/cutlab.exe" .
	$GO build -ldflags '-s -w' -o "$files/cutlab-cli.exe" .
	x86_64-w64-mingw32-strip -o "$files/libusb-1.0.dll" "$usb/usb/bin/libusb-1.0.dll"
	cp "$usb"/libusb-1.0_*.tar.* "$files/libusb-source"
	cp "$dist/LICENCES.txt" "$files"
	(cd "$work/windows" && zip -qr "$dist/cutlab-$version-windows.zip" "cutlab-$version")

	# The uninstaller's list of what to delete.
	find "$files" -mindepth 1 -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n' |
		tr / '\\' >"$work/remove.nsh"
	LC_ALL=C.UTF-8 makensis -V2 -INPUTCHARSET UTF8 -DVERSION="$version" -DFILES="$files" \
		-DREMOVE="$work/remove.nsh" -DICON="$work/cutlab.ico" \
		-DOUT="$dist/cutlab-$version-setup.exe" scripts/cutlab.nsi
}

linux
windows

cd "$dist"
sha256sum -- * >"$work/SHA256SUMS"
mv "$work/SHA256SUMS" .
ls -lh
