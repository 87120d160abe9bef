package alert

/*
#cgo LDFLAGS: -lX11
#include <stdlib.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>

// to_image converts RGBA pixels for the screen. A remote desktop may have only
// 16 bits a pixel, so each is set through the visual's masks.
static XImage *to_image(Display *display, int screen, unsigned char *pixels, int width, int height) {
	Visual *visual = DefaultVisual(display, screen);
	int depth = DefaultDepth(display, screen);
	XImage *image = XCreateImage(display, visual, depth, ZPixmap, 0, NULL, width, height, 32, 0);
	image->data = calloc(image->bytes_per_line, height);

	unsigned long masks[] = {visual->red_mask, visual->green_mask, visual->blue_mask};
	for (int i = 0; i < width * height; i++) {
		unsigned long pixel = 0;
		for (int c = 0; c < 3; c++) {
			pixel |= (masks[c] * pixels[4 * i + c] / 255) & masks[c];
		}
		XPutPixel(image, i % width, i / width, pixel);
	}
	return image;
}

// show puts RGBA pixels in a window until a key, a click or its close button.
static void show(unsigned char *pixels, int width, int height) {
	Display *display = XOpenDisplay(NULL);
	if (!display) return;

	int screen = DefaultScreen(display);
	Window root = RootWindow(display, screen);
	Window window = XCreateSimpleWindow(display, root, 100, 100, width, height, 0, 0, WhitePixel(display, screen));
	Atom closing = XInternAtom(display, "WM_DELETE_WINDOW", False);
	XSetWMProtocols(display, window, &closing, 1);
	XStoreName(display, window, "CutLab");
	XSelectInput(display, window, ExposureMask | KeyPressMask | ButtonPressMask);
	XMapRaised(display, window);

	XImage *image = to_image(display, screen, pixels, width, height);
	for (;;) {
		XEvent event;
		XNextEvent(display, &event);
		if (event.type == KeyPress || event.type == ButtonPress || event.type == ClientMessage) break;
		XPutImage(display, window, DefaultGC(display, screen), image, 0, 0, 0, 0, width, height);
	}
	XDestroyImage(image);
	XCloseDisplay(display);
}
*/
import "C"

import (
	"image"
	imagedraw "image/draw"
	"unsafe"

	"gonum.org/v1/plot/vg"

	"cutlab/app/figure"
	"cutlab/app/i18n"
)

// Show shows a message, and returns when it is closed. It is drawn here and sent
// to the X server as a picture, since a desktop need not have any dialog program.
func Show(message string) {
	const (
		width      = 600
		margin     = 24
		textSize   = 15
		lineHeight = 21
	)
	style := figure.Style{Size: textSize}
	font := figure.Text(style.Size, false, style.Ink())
	lines := figure.Wrap(message+"\n\n"+i18n.T("Click here or press any key to close."), font, width-2*margin)
	height := 2*margin + lineHeight*len(lines)

	canvas, drawn := figure.Canvas(vg.Point{X: width, Y: vg.Length(height)}, 1, style)
	for i, line := range lines {
		baseline := height - margin - lineHeight*i - textSize
		canvas.FillText(font, vg.Point{X: margin, Y: vg.Length(baseline)}, line)
	}

	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	imagedraw.Draw(picture, picture.Rect, drawn, image.Point{}, imagedraw.Src)
	C.show((*C.uchar)(unsafe.Pointer(&picture.Pix[0])), width, C.int(height))
}

// Console reports whether the program has somewhere to print.
func Console() bool { return true }
