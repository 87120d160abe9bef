package ui

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"fyne.io/fyne/v2"

	"cutlab/app/calc"
	"cutlab/app/calc/catalogue"
	"cutlab/app/cli"
	"cutlab/app/document"
	"cutlab/app/i18n"
	"cutlab/app/manual"
	"cutlab/app/study"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// toyTopic is all that the package of a new model holds. A real one passes its words through i18n.T.
func toyTopic() calc.Topic {
	return calc.Topic{
		Name: "Tool life",
		Page: calc.Page{
			Name:  "tool-life",
			Title: "Tool life",
			Files: fstest.MapFS{
				"tool-life.md":    {Data: []byte("# Taylor's law\n\nA faster tool wears out sooner.\n")},
				"uk/tool-life.md": {Data: []byte("# Закон Тейлора\n\nШвидший різець зношується раніше.\n")},
			},
		},
		CommandHelp: "How long a tool lasts",
		Calculators: []calc.Calculator{{
			Key:     "life taylor",
			Title:   "Tool life by Taylor's law",
			Caveat:  "A toy, with made-up constants.",
			Declare: declareToyModel,
		}},
	}
}

// declareToyModel declares T = (400/V)^2.
func declareToyModel(k *calc.Case) {
	var speed float64
	k.Inputs = []*calc.Input{{
		Key:      "speed",
		Name:     "speed of the toy",
		Symbol:   "V",
		Unit:     "m/min",
		Value:    &speed,
		Default:  100,
		Usual:    calc.Between(50, 300),
		Required: true,
	}}
	slowDown := calc.EditEntries(k.Key, func(entries *study.Model) { entries.Inputs.Set("speed", new(speed/2)) })

	k.Solve = func() error {
		life := (400 / speed) * (400 / speed)
		k.Add("life", "tool life", "T", life, "min")
		k.Verdict = "The toy lasts " + calc.Amount(life, "min") + "."
		k.Offer("Halve the speed", slowDown)
		return nil
	}
}

// registerToyModel adds the toy's one line to the catalogue, until the test ends.
func registerToyModel(t *testing.T) {
	before := catalogue.Registered
	catalogue.Registered = append(slices.Clone(before), toyTopic)
	t.Cleanup(func() { catalogue.Registered = before })
}

func TestAToyModelHasItsCommand(t *testing.T) {
	registerToyModel(t)
	t.Setenv("CUTLAB_HOME", t.TempDir())
	cases := []struct {
		line string
		code int
		says string
	}{
		{"--help", 0, "How long a tool lasts"},
		{"life --help", 0, "Tool life by Taylor's law"},
		{"life taylor --help", 0, "speed of the toy V, m/min (required)"},
		{"life taylor --speed 200", 0, "The toy lasts 4.00 min."},
		{"life taylor --speed 80 --json", 0, `"life": 25`},
		{"life taylor --speed -1", 1, "--speed: speed of the toy V is -1 m/min; it must be above 0"},
		{"life taylor", 2, "--speed must be given"},
	}
	for _, c := range cases {
		var output strings.Builder
		program := cli.Program{Out: &output, Err: &output}
		code := program.Run(t.Context(), strings.Fields("--lang en "+c.line))

		said := strings.ReplaceAll(output.String(), "\u00a0", " ")
		if code != c.code || !strings.Contains(said, c.says) {
			t.Errorf("%s: exit %d, want %d with %q:\n%s", c.line, code, c.code, c.says, said)
		}
	}
}

func TestAToyModelHasItsFormItsSectionAndItsPage(t *testing.T) {
	registerToyModel(t)
	u := newUser(t)
	u.press("New study")

	u.press("Tool life", session.Models)
	u.see("The toy lasts 16.0 min.")
	u.fill("Speed of the toy", "160")
	u.see("The toy lasts 6.25 min.")
	u.press("Halve the speed")
	u.see("The toy lasts 25.0 min.")

	u.key(fyne.KeyF1)
	firstBlock := find[*widgets.Blocks](u)[0].Shown()[0]
	if want := (document.Heading{Level: 1, Text: "Taylor's law"}); firstBlock != want {
		t.Errorf("F1 opens at %+v", firstBlock)
	}
	u.key(fyne.KeyEscape)

	u.reportSays("Tool life by Taylor's law", "made-up constants", "80 m/min", "T = 25 min")
}

func TestAToyModelsPageIsTranslated(t *testing.T) {
	registerToyModel(t)
	i18n.Use(i18n.Ukrainian)
	defer i18n.Use(i18n.English)

	parts, err := manual.Read("tool-life")
	if err != nil {
		t.Fatal(err)
	}
	if want := (document.Heading{Level: 1, Text: "Закон Тейлора"}); parts[0].Blocks[0] != want {
		t.Errorf("the page starts with %+v", parts[0].Blocks[0])
	}
}
