/* count-frames WINDOW SECONDS prints how many frames an X window draws in a second.
   The server reports each drawing as damage, whether or not it changes a pixel. */
#include <X11/Xlib.h>
#include <X11/extensions/Xdamage.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv) {
	Display *display = XOpenDisplay(NULL);
	int base, error, frames = 0;
	if (argc != 3 || !display || !XDamageQueryExtension(display, &base, &error)) return 1;
	XDamageCreate(display, strtoul(argv[1], NULL, 0), XDamageReportRawRectangles);
	XSync(display, True); /* the first report is of what was there before */
	sleep(atoi(argv[2]));
	for (XSync(display, False); XPending(display);) {
		XEvent event;
		XNextEvent(display, &event);
		/* A frame may come in strips, of which one is at the top. */
		frames += event.type == base + XDamageNotify && ((XDamageNotifyEvent *)&event)->area.y == 0;
	}
	printf("%.1f\n", frames / atof(argv[2]));
	return 0;
}
