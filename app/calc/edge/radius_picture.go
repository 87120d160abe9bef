package edge

import (
	"bytes"
	"context"
	"image"
	"image/draw"
	"image/png"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"cutlab/app/calc"
	"cutlab/app/files"
	"cutlab/app/i18n"
	"cutlab/app/importer"
	"cutlab/app/store"
	"cutlab/app/study"
)

// This file has the ways in which a picture comes: from the study, from a file, and made up.

// previewSize is the longer side of the picture as it is drawn, in pixels: no graph is wider.
const previewSize = 1000

// picture is a decoded image, or none, or why it could not be read.
type picture struct {
	*importer.Micrograph
	preview image.Image
	err     error
}

type pictureKey struct {
	attachment string
	given      *importer.Micrograph
	turned     bool
}

var lastPicture cache[pictureKey, picture]

func (r *radiusCase) loadPicture() picture {
	stored := r.Entries.Picture
	if r.given == nil && (stored.Attachment == "" || r.Lab.Study == nil) {
		return picture{}
	}
	key := pictureKey{attachment: stored.Attachment, given: r.given, turned: r.turned == 1}
	return lastPicture.get(key, func() picture {
		micrograph, err := r.decodePicture()
		if err != nil {
			return picture{err: err}
		}
		if key.turned {
			micrograph = micrograph.Turned()
		}
		return picture{Micrograph: micrograph, preview: micrograph.Preview(previewSize)}
	})
}

// decodePicture returns the image that a command has given, or else the study's.
func (r *radiusCase) decodePicture() (*importer.Micrograph, error) {
	if r.given != nil {
		return r.given, nil
	}
	stored := r.Entries.Picture
	content, err := r.Lab.Study.Attachment(stored.Attachment)
	if err != nil {
		return nil, err
	}
	return importer.DecodeMicrograph(stored.Name, content)
}

// setPicture stores an image in the study for the radius to be measured on. The
// marks and the scale of the one before go, since they do not fit this one. What
// describes the tool and the microscope stays, unless the new image is made up.
func setPicture(s *store.Study, name string, content []byte, simulated bool) error {
	if _, err := importer.DecodeMicrograph(name, content); err != nil {
		return err
	}
	attachment, err := s.Attach(content)
	if err != nil {
		return err
	}
	return s.Edit(calc.EditEntries(RadiusKey, func(entries *study.Model) {
		before := entries.Inputs
		*entries = study.Model{Picture: study.Picture{Attachment: attachment, Name: name, Simulated: simulated}}
		for _, key := range []study.InputKey{methodKey, wedgeKey, tiltKey, barKey} {
			if value, typed := before[key]; typed && !simulated {
				entries.Inputs.Set(key, &value)
			}
		}
	}))
}

func (r *radiusCase) buttons() []calc.Button {
	open := i18n.T("Open an image")
	buttons := []calc.Button{
		{
			Label: open,
			Press: func(w calc.Window) {
				w.PickFile(open, importer.ImageExtensions, func(path string) { openImage(w, path) })
			},
		},
		{
			Label: i18n.T("Import points"),
			Press: func(w calc.Window) { w.ImportRows(r.Case) },
		},
	}
	if r.Entries.Picture == (study.Picture{}) {
		buttons = append(buttons, calc.Button{Label: i18n.T("Try a made-up image"), Press: tryMadeUpPicture})
	}
	return buttons
}

func tryMadeUpPicture(w calc.Window) {
	w.ShowError(setPicture(w.Study(), i18n.T("A made-up image; its bar is 100 µm"), MadeUpPicture(), true))
	w.Refresh()
}

// readImage reads an image file, and a byte more than the decoder takes, so that it refuses a larger one.
func readImage(path string) ([]byte, error) { return files.Head(path, importer.MaxImageBytes+1) }

// openImage takes a microscope image into the study, and turns to the radius.
func openImage(w calc.Window, path string) {
	s := w.Study()
	read := func(context.Context, func(float64)) error {
		content, err := readImage(path)
		if err != nil {
			return err
		}
		if err := setPicture(s, filepath.Base(path), content, false); err != nil {
			return err
		}
		// The search for the band is slow, so it is done here; the window then finds it in the cache.
		calc.NewLab(s.Data(), s).Case(radius(nil))
		return nil
	}
	w.Work(i18n.T("Open an image"), read, func() { w.ShowModel(RadiusKey) })
}

// readRadiusFile reads the FILE of the command: an image, or else a table of points.
func readRadiusFile(_ context.Context, path string, run *calc.Invocation) error {
	namedAsImage := slices.Contains(importer.ImageExtensions, strings.ToLower(filepath.Ext(path)))
	if !namedAsImage && !importer.IsImage(path) {
		return readPointsFile(path, run)
	}

	content, err := readImage(path)
	if err != nil {
		return err
	}
	micrograph, err := importer.DecodeMicrograph(filepath.Base(path), content)
	if err != nil {
		return err
	}
	run.Calculator = radius(micrograph)
	return nil
}

func readPointsFile(path string, run *calc.Invocation) (err error) {
	if _, given := run.Entries.Inputs[scaleXKey]; !given {
		return calc.BadUsage(i18n.Errorf("--%s must be given", string(scaleXKey)))
	}
	usePoints(&run.Entries)
	run.Entries.Rows, err = calc.ReadRows(path, run.Decimal, pointColumns())
	return err
}

// MadeUpPicture returns a simulated PNG image to practise on: a 90° wedge with an
// edge of about 80 µm at 0.5 µm a pixel, above a caption with a bar of 100 µm.
func MadeUpPicture() []byte {
	const (
		width       = 640
		rows        = 420
		captionRows = 40
		meanRadius  = 160            // pixels
		faceSine    = math.Sqrt2 / 2 // of the angle between a face and the view
	)
	img := image.NewGray(image.Rect(0, 0, width, rows+captionRows))
	noise := rand.New(rand.NewPCG(1, 2))
	for x := range width {
		wavyRadius := meanRadius + 5*math.Sin(float64(x)/70)
		for y := range rows {
			// An electron microscope's signal grows as the secant of the surface's
			// tilt, and is stronger on the side that faces the detector.
			sine := min(max((float64(y)-rows/2)/wavyRadius, -faceSine), faceSine)
			signal := 130/math.Sqrt(1-sine*sine) + 52*sine - 30
			img.Pix[y*width+x] = uint8(signal + 6*noise.NormFloat64())
		}
	}
	bar := image.Rect(400, rows+16, 600, rows+24)
	draw.Draw(img, bar, image.White, image.Point{}, draw.Src)

	var file bytes.Buffer
	_ = png.Encode(&file, img) // a buffer cannot fail
	return file.Bytes()
}
