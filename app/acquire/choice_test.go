package acquire_test

import (
	"bytes"
	"encoding/json"
	"net"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"cutlab/app/acquire"
	"cutlab/app/driver/ltr212"
	"cutlab/device"
	"cutlab/device/ltr"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAChoiceOfTheFirstReleaseKeepsItsMeaning(t *testing.T) {
	const stored = `{"address":"lathe","inputs":[{"component":"Pz","number":0,"range":1,"inverted":false},` +
		`{"component":"Py","number":2,"range":0,"inverted":true}],` +
		`"rate":0,"supply":0,"balance":false,"firmware":"","seed":42,"pace":5,` +
		`"sensors":[{"component":"g","number":3,"range":0,"inverted":false}]}`
	var choice acquire.Choice
	must(t, json.Unmarshal([]byte(stored), &choice))
	again, err := json.Marshal(choice)
	must(t, err)
	if string(again) != stored {
		t.Errorf("it is stored again as\n%s", again)
	}

	rig, err := acquire.Connect(t.Context(), choice)
	must(t, err)
	defer rig.Close()
	_, isWorkshop := rig.Simulator().(device.Machinist)
	if rig.Info.Instrument != "Virtual lathe, Py=-3" || isWorkshop {
		t.Errorf("the instrument is %q; a workshop: %t", rig.Info.Instrument, isWorkshop)
	}
}

func TestOnlyTheWindowPrefersTheWorkshop(t *testing.T) {
	if acquire.Usual("lathe").Workshop || !acquire.Preferred("lathe").Workshop {
		t.Error("the usual lathe must be clean, and the preferred one a workshop")
	}
}

func TestConnectionTestLogsTheExchange(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	var served sync.WaitGroup
	served.Go(func() { _ = (&ltr.Emulator{Speed: 10}).Serve(t.Context(), listener) })
	t.Cleanup(served.Wait)

	choice := acquire.Usual("ltr://" + listener.Addr().String() + "/1")
	choice.Firmware = filepath.Join(t.TempDir(), "made-up.bio")
	must(t, ltr212.WriteMadeUpFirmware(choice.Firmware))

	var log bytes.Buffer
	must(t, acquire.TestConnection(t.Context(), choice, &log))
	for _, want := range []string{"< D4D48080", "frame 0:", "result: <nil>"} {
		if !strings.Contains(log.String(), want) {
			t.Errorf("the log lacks %q:\n%.600s", want, &log)
		}
	}

	choice.Firmware += ".absent"
	err = acquire.TestConnection(t.Context(), choice, &log)
	if err == nil || !strings.Contains(err.Error(), "Choose it in the device dialog") {
		t.Errorf("missing firmware: %v", err)
	}
}
