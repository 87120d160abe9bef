package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"cutlab/app/i18n"
	"cutlab/ui/widgets"
)

var cornerFont = widgets.Font{Size: 13}

// corner shows the study's state over the right end of the tabs' headers. It
// leaves out the parts that would run into the last header.
type corner struct {
	*fyne.Container
	status       *widgets.Text
	badge        *widgets.Banner
	parts        []string // the most needed first
	headersWidth float32
}

func newCorner(titles []tabTitle) *corner {
	c := &corner{status: widgets.NewCaption("", cornerFont), badge: widgets.NewBanner()}
	c.status.Muted = true
	c.badge.TextSize = cornerFont.Size
	aroundName := theme.IconInlineSize() + 2*theme.InnerPadding() + 2*theme.Padding()
	for _, title := range titles {
		c.headersWidth += widgets.Font{Bold: true}.Width(title.name) + aroundName
	}
	c.Container = container.New(cornerLayout{c}, c.status, c.badge)
	return c
}

func (c *corner) show(parts []string, simulated bool) {
	c.parts = parts
	if simulated {
		c.badge.ShowMessage(widgets.Warning, i18n.T("Simulated data"))
	} else {
		c.badge.Hide()
	}
	c.arrange(c.Size().Width)
}

func (c *corner) arrange(width float32) {
	const badgePadding, height = 26, 28
	right := width
	if c.badge.Visible() {
		badgeWidth := cornerFont.Width(c.badge.Text) + badgePadding
		right -= badgeWidth
		c.badge.Move(fyne.NewPos(right, 0))
		c.badge.Resize(fyne.NewSize(badgeWidth, height))
	}
	right -= theme.Padding()

	text := ""
	for n := len(c.parts); n > 0 && text == ""; n-- {
		joined := strings.Join(c.parts[:n], "  ·  ")
		if c.headersWidth+cornerFont.Width(joined)+2*theme.InnerPadding() < right {
			text = joined
		}
	}
	c.status.SetText(text)
	statusWidth := c.status.MinSize().Width
	c.status.Move(fyne.NewPos(right-statusWidth, 0))
	c.status.Resize(fyne.NewSize(statusWidth, height))
}

type cornerLayout struct{ corner *corner }

func (l cornerLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) { l.corner.arrange(size.Width) }
func (cornerLayout) MinSize([]fyne.CanvasObject) fyne.Size          { return fyne.Size{} }
