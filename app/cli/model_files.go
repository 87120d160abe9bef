package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cutlab/app/calc"
	"cutlab/app/files"
	"cutlab/app/format/recording"
	"cutlab/app/i18n"
	"cutlab/app/importer"
)

func takesFile(c calc.Calculator) bool { return c.Key == calc.RadiusKey || c.Key == calc.TurningKey }

// modelFile adds the flags for the files that a calculator reads or writes, and returns what reads them.
func (p *Program) modelFile(c *cobra.Command, declared *calc.Case) func(*cobra.Command, *modelRun, []string) error {
	var measured, mapping string
	var rate float64
	switch {
	case takesFile(declared.Calculator):
		if c.Use, c.Args = c.Use+" FILE", cobra.MaximumNArgs(1); declared.Key == calc.TurningKey {
			rateFlag(c, &rate)
			c.Flags().StringVar(&mapping, "map", "", i18n.T("name the channels: Fz=NAME,Fy=NAME,g=NAME,U=NAME"))
		}
	case declared.Columns != nil:
		var keys []string
		for _, column := range declared.Columns {
			keys = append(keys, string(column.Key))
		}
		c.Flags().StringVar(&measured, "measured", "", i18n.T("a table of measurements, with the columns %s", strings.Join(keys, ", ")))
	case declared.Topic == calc.Vibration:
		c.Flags().String("out", "", i18n.T("write the tool's motion over one cycle to this CSV file"))
	}
	return func(c *cobra.Command, run *modelRun, args []string) error {
		switch {
		case measured != "":
			return run.readRows(measured, declared.Columns)
		case len(args) == 0:
			return nil
		case declared.Key == calc.RadiusKey:
			return run.readEdge(args[0], declared.Columns)
		}
		channels := make([]string, len(importer.TangentialChannels))
		for pair := range strings.FieldsFuncSeq(mapping, func(r rune) bool { return r == ',' }) {
			role, name, _ := strings.Cut(pair, "=")
			i := slices.Index(importer.TangentialChannels, strings.TrimSpace(role))
			if i < 0 {
				return usageError{i18n.Errorf("--map should look like %s", "Fz=NAME,Fy=NAME,g=NAME,U=NAME")}
			}
			channels[i] = strings.TrimSpace(name)
		}
		var err error
		run.lab.Pass, run.warnings, err = importer.ReadTangential(c.Context(), args[0], recording.Options{Rate: rate, Decimal: p.decimal.Mark}, channels)
		return err
	}
}

// readEdge reads an image, or else a table of points.
func (r *modelRun) readEdge(path string, columns []*calc.Input) error {
	if !importer.IsImage(path) && !slices.Contains(importer.ImageExtensions, strings.ToLower(filepath.Ext(path))) {
		if _, given := r.entries.Inputs["scale-x"]; !given {
			return usageError{i18n.Errorf("--%s must be given", "scale-x")}
		}
		calc.UsePoints(&r.entries)
		return r.readRows(path, columns)
	}
	content, err := files.Head(path, importer.MaxImageBytes+1)
	if err == nil {
		r.lab.Micrograph, err = importer.DecodeMicrograph(filepath.Base(path), content)
	}
	return err
}
