// Package theme is the window's theme. It is part of the CutLab program, not a library.
package theme

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"cutlab/app/figure"
)

// The themes that a user can choose, as the settings store them.
const (
	System = ""
	Light  = "light"
	Dark   = "dark"
)

// TextSize is the size of ordinary text.
const TextSize = 14

// Theme returns the program's theme in one of the choices above.
func Theme(choice string) fyne.Theme { return windowTheme{Theme: theme.DefaultTheme(), choice: choice} }

type windowTheme struct {
	fyne.Theme
	choice string
}

var (
	regular = fyne.NewStaticResource("regular.ttf", figure.FontFile(false))
	bold    = fyne.NewStaticResource("bold.ttf", figure.FontFile(true))
)

// Font replaces Fyne's own, which draws Ukrainian «і» without its dot.
func (t windowTheme) Font(style fyne.TextStyle) fyne.Resource {
	switch {
	case style.Symbol:
		return t.Theme.Font(style)
	case style.Bold:
		return bold
	}
	return regular
}

func (t windowTheme) Size(name fyne.ThemeSizeName) float32 {
	if name == theme.SizeNameInnerPadding {
		return 7
	}
	return t.Theme.Size(name)
}

func (t windowTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch t.choice {
	case Light:
		variant = theme.VariantLight
	case Dark:
		variant = theme.VariantDark
	}

	s := figure.Style{Dark: variant == theme.VariantDark}
	switch name {
	case theme.ColorNameBackground, theme.ColorNameOverlayBackground:
		return s.Tint(s.Faint(), 0.75)
	case theme.ColorNameForeground:
		return s.Ink()
	case theme.ColorNameInputBackground, theme.ColorNameMenuBackground:
		return s.Paper()
	case theme.ColorNameButton:
		return s.Tint(s.Rule(), 0.62)
	case theme.ColorNameInputBorder, theme.ColorNameSeparator:
		return s.Rule()
	case theme.ColorNameDisabled, theme.ColorNamePlaceHolder:
		return s.Tint(s.Muted(), 0.7)
	case theme.ColorNamePrimary, theme.ColorNameHyperlink:
		return Accent(s)
	case theme.ColorNameSuccess:
		return Good(s)
	case theme.ColorNameForegroundOnSuccess:
		return color.White
	}
	return t.Theme.Color(name, variant)
}

// Style returns the style of figures in the theme in use.
func Style() figure.Style {
	const halfBright = 0x8000
	red, _, _, _ := theme.Color(theme.ColorNameBackground).RGBA() // the background is grey, so one channel tells
	return figure.Style{Size: 13, Dark: red < halfBright}
}

// Accent returns the colour of what is selected or comes next.
func Accent(s figure.Style) color.RGBA {
	if s.Dark {
		return color.RGBA{R: 0x2F, G: 0x8F, B: 0xD6, A: 0xFF}
	}
	return color.RGBA{R: 0x0B, G: 0x5C, B: 0x94, A: 0xFF}
}

// Good returns the colour of what is done or passed.
func Good(figure.Style) color.RGBA { return color.RGBA{R: 0x24, G: 0x8A, B: 0x45, A: 0xFF} }

// Caution returns the colour of what needs attention.
func Caution(figure.Style) color.RGBA { return color.RGBA{R: 0xF2, G: 0xA9, B: 0x00, A: 0xFF} }
