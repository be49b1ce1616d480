// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-view: draws the chips of the simulator module
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "draw.h"

#define FRAME_US	40000
/* Draw again every so many frames, in case the screen was cleared. */
#define REDRAW_FRAMES	25
/* The rows that a live picture leaves free: one above it, one below, and six for the shell */
#define FREE_ROWS	8

static unsigned int read_faces(const char *path, struct draw_face *faces)
{
	static char text[MODEL_MAX_CHIPS * 32];
	FILE *file = fopen(path, "r");
	unsigned int count = 0;
	char *at = text;

	if (!file || !fgets(text, sizeof(text), file))
		err(1, "cannot read the simulator's view file");
	fclose(file);

	do {
		struct model_view view = { };

		view.part = strtoul(at, &at, 10);
		view.duty = strtoul(at, &at, 10);
		view.lit = strtoull(at, &at, 16);
		if (view.part >= MODEL_PARTS || view.duty > 16 || (*at != '|' && *at != '\n'))
			errx(1, "that is not a view file of the simulator");

		faces[count] = draw_face_of(&view, count, false, 0);
		count++;
	} while (*at++ == '|' && count < MODEL_MAX_CHIPS);

	return count;
}

/* Returns the picture, to be freed. */
static char *render(const char *path, unsigned int *lines)
{
	static struct draw_face faces[MODEL_MAX_CHIPS];
	struct draw_style style = draw_style();
	char *picture;
	size_t size;
	FILE *out = open_memstream(&picture, &size);

	if (!out)
		err(1, "cannot draw");
	*lines = draw_chain(out, &style, faces, read_faces(path, faces));
	fclose(out);

	return picture;
}

/* Returns how many of the picture's @lines fit in the terminal: whole chips, and at least one. */
static unsigned int lines_that_fit(unsigned int lines)
{
	struct winsize size;

	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_row)
		while (lines > DRAW_ROWS + 1 && lines + FREE_ROWS > size.ws_row)
			lines -= DRAW_ROWS + 1;

	return lines;
}

/*
 * Draws the picture at the top, and limits scrolling to the rows beneath it. It takes one write,
 * which a terminal does not mix with the shell's output. Restoring the cursor also restores
 * the origin mode.
 */
static void paint(char *picture, unsigned int lines)
{
	unsigned int shown = lines_that_fit(lines);

	printf("\0337\033[?6l\033[%ur\033[H\033[K\n", shown + 3);
	for (unsigned int i = 0; i < shown; i++)
		printf("%s\033[K\n", strsep(&picture, "\n"));
	printf("%s\033[K\0338", shown < lines ? "  (The other chips need a larger terminal.)" : "");
	fflush(stdout);
}

/* Keeps the picture at the top of the terminal, and lets the rest scroll beneath it. */
static void live(const char *path)
{
	static char buffer[1 << 16];
	unsigned int lines;
	char *last = render(path, &lines);

	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	for (unsigned int frame = 0;; frame++) {
		char *picture = render(path, &lines);

		if (frame % REDRAW_FRAMES == 0 || strcmp(picture, last) != 0) {
			char *copy = strdup(picture);

			paint(copy, lines);
			free(copy);
		}
		free(last);
		last = picture;
		usleep(FRAME_US);
	}
}

int main(int argc, char **argv)
{
	unsigned int lines;
	char *picture;

	if (argc == 3 && !strcmp(argv[1], "--live"))
		live(argv[2]);
	if (argc != 2 || argv[1][0] == '-')
		errx(2, "usage: tb627xx-view [--live] /sys/kernel/debug/tb627xx-sim/NAME/view");

	picture = render(argv[1], &lines);
	fputs(picture, stdout);
	free(picture);

	return 0;
}
