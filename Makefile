# On Debian and Ubuntu every target installs what it needs, Go included.

PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)

NEED = sh scripts/need-packages.sh
GO = $(eval GO := $(or $(shell sh scripts/need-go.sh),$(error Go could not be installed)))$(GO)

RUN_TESTS = GO="$(GO)" $(GO) run ./scripts/runtests

.PHONY: run build install package test figures test-package test-windows lint bench screenshots clean build-packages

run: build
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then bin/cutlab; else \
		echo "There is no display, so the lab runs on the virtual lathe instead."; \
		mkdir -p build && bin/cutlab demo --out "$$(mktemp -d "$$PWD/build/demo-XXXX")"; fi

build-packages:
	@$(NEED) gcc libc6-dev pkg-config ca-certificates libgl1-mesa-dev libgl1-mesa-dri \
		xorg-dev libxkbcommon-dev libwayland-dev libusb-1.0-0-dev

build: build-packages
	$(GO) build -o bin/cutlab .

install: build
	sh scripts/install.sh bin/cutlab "$(DESTDIR)$(PREFIX)"

package: build-packages
	@$(NEED) dpkg-dev xz-utils bzip2 zip imagemagick gcc-mingw-w64-x86-64-win32 nsis
	GO="$(GO)" sh scripts/package.sh

test-package: package
	@$(NEED) unzip poppler-utils xvfb xauth xdotool
	sh scripts/test-package.sh

test-windows: package
	@$(NEED) wine wine64 xvfb xauth xdotool libgl1-mesa-dri
	xvfb-run -a -s '-screen 0 1366x768x24' sh scripts/test-windows.sh

# The race detector makes a test ten times slower. So it repeats whole the small packages that start
# goroutines, and of the large ones the tests in which a rig, a lock or background work runs beside the user.
RACE = -timeout 30m -race -short
CONCURRENT = ./app/awake ./app/driver/... ./app/format/recording/text ./device/e140 ./device/ltr \
	./device/mcc1608 ./device/usb ./ui/sound
BESIDE_THE_RIG = Reconnecting|AKeyBefore|AnEditDuringACut|StaysAwake|RecordMarksGaps|FolderIsPlayed
BESIDE_THE_WORK = Locked|LongLock|LeavingWaits|ClosingDuringWork|ZeroCanBeDragged|GuessedRate
SHARED = -run $(BESIDE_THE_RIG)|$(BESIDE_THE_WORK) ./app/acquire ./app/store ./app/cli ./ui

# The whole labs run with a few seeds, or with all 20 if CUTLAB_ALL_SEEDS is set.
test: build-packages
	@$(NEED) poppler-utils umockdev libreoffice-calc
	@$(RUN_TESTS) -- '-timeout 30m ./...' '$(RACE) $(CONCURRENT)' '$(RACE) $(SHARED)'

# Runs the tests that docs/measurements.md names, which print the figures that it quotes.
figures: build-packages
	@tests=$$(sh scripts/figure-tests.sh) && \
		CUTLAB_ALL_SEEDS=1 $(RUN_TESTS) -v -- "-timeout 30m -run $$tests ./..."

lint: build-packages
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .); \
		[ -z "$$unformatted" ] || { echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(GO) tool -modfile=.ci/tools.mod staticcheck ./...
	$(GO) run ./scripts/folded

bench: build
	@$(NEED) flac python3-pandas r-cran-data.table xvfb xauth xdotool libxdamage-dev
	CUTLAB_PROGRAM="$$PWD/bin/cutlab" $(GO) test -timeout 30m -p 1 -run '^$$' -bench . -benchtime 1x ./models/... ./app/... ./ui \
		| grep -E '^(Benchmark|FAIL|---|panic| )'
	xvfb-run -a -s '-screen 0 1366x768x24' sh scripts/bench-window.sh

screenshots: build
	@$(NEED) xvfb xauth xdotool imagemagick
	xvfb-run -a -s '-screen 0 1366x768x24' sh scripts/screenshots.sh

clean:
	rm -rf bin build dist
