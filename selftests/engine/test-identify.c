// SPDX-License-Identifier: GPL-2.0-only
/*
 * identify, answered by a made-up person at a board with a random wiring
 *
 * The command draws the model's outputs. The person sees them through the board's
 * wiring, which the command is never told. What it prints for config.txt is then
 * applied to the engine, and the person reads the text.
 */

#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/font.h"
#include "ktap.h"
#include "rig.h"

static char command[4096];

static struct board {
	const char *spec, *letters;
	struct tb627xx_wiring wiring;
	bool rotated, reverse_chain;
	u64 lit[2];
} board;

/* All that the command has printed since the last answer. */
static char said[1 << 16];

static void build_board(void)
{
	static const struct board kinds[] = {
		{ "tb62785", "d" }, { "tb62709x2", "dd" }, { "mm5451", "5" },
	};
	struct tb627xx_shorthand shorthand = { };
	unsigned int groups;

	board = kinds[pick(3)];
	board.rotated = pick(2);
	board.reverse_chain = board.letters[1] && pick(2);
	rig_build(board.letters);
	if (!pick(3)) {
		rig_wire_wildly(&board.wiring, rig.chips->part->outputs);
		return;
	}

	tb627xx_shorthand_init(&shorthand, rig.chips->part);
	groups = *board.letters == '5' && pick(2) ? 5 : 4;
	if (groups == 5 || !pick(3))
		shorthand.digits = groups == 5 ? 5 : 1 + pick(4);
	if (pick(3))
		rig_shuffle(shorthand.order, groups);
	if (!pick(3)) {
		rig_shuffle(shorthand.segment_map, groups == 5 ? 7 : 8);
	} else if (!pick(3)) {
		/* With a and d swapped, 1234 looks right. */
		shorthand.segment_map[0] = 3;
		shorthand.segment_map[3] = 0;
	}
	if (groups == 4 && shorthand.digits > 1 && !pick(3))
		shorthand.colon = 1 + pick(shorthand.digits - 1);
	tb627xx_wiring_expand(&board.wiring, &shorthand);

	/* A colon of two outputs, beside the points */
	if (*board.letters == '5' && groups == 4 && shorthand.digits > 1 && !shorthand.colon &&
	    pick(2))
		memcpy(board.wiring.outputs[pick(shorthand.digits - 1)] + TB627XX_COLON,
		       "\x22\x20", 2);
}

/* Takes the outputs from the last picture that was drawn, if there is a new one. */
static void look_at_picture(void)
{
	static const u8 rows[] = { 0, 1, 4, 6, 4, 1, 3, 6 }, columns[] = { 1, 5, 5, 1, 0, 0, 1, 6 };
	char *lines[256], *copy = strdup(said), *rest = copy;
	int count = 0, caption = -1;

	while (rest && count < 256) {
		lines[count] = strsep(&rest, "\n");
		if (!strncmp(lines[count++], "  0: ", 5))
			caption = count - 1;
	}

	for (size_t chip = 0; caption >= 7 && board.letters[chip]; chip++) {
		char *spares = strstr(lines[caption], "outputs");

		board.lit[chip] = 0;
		for (size_t output = 0; output < 32; output++) {
			const char *row = lines[caption - 7 + rows[output % 8]];
			size_t column = 2 + 34 * chip + output / 8 * 8 + columns[output % 8];

			if (column < strlen(row) && row[column] != ' ')
				board.lit[chip] |= BIT_ULL(output);
		}
		for (spares = spares ? spares + strlen("outputs") : ""; *spares;)
			board.lit[chip] |= BIT_ULL(strtoul(spares, &spares, 10));
	}
	free(copy);
}

static u16 see(unsigned int place)
{
	return rig_look(board.lit[0], &board.wiring, board.rotated, place);
}

static char segment_name(u8 value)
{
	return value == 0x80 && board.rotated ? 'q' : "abcdefgp"[__builtin_ctz(value)];
}

/* Reads the digits 1 to 4, with the head upright or not. */
static bool read_digits(char *answer, bool rotated)
{
	for (unsigned int place = 0; place < board.wiring.digits; place++) {
		u8 value = rig_look(board.lit[0], &board.wiring, rotated, place);
		const u8 *glyph = memchr(tb627xx_font.table + '1', value, 4);

		if (!glyph)
			return false;
		answer[place] = (char)(glyph - tb627xx_font.table);
	}

	return true;
}

static bool all_show(u8 value)
{
	for (unsigned int place = 0; place < board.wiring.digits; place++)
		if ((u8)see(place) != value)
			return false;

	return true;
}

/* How many digits are to the left of a colon that is lit, or 0. */
static unsigned int lit_colon(void)
{
	for (unsigned int place = 0; place < board.wiring.digits; place++)
		if (see(place) & TB627XX_SEG_COLON)
			return place + !board.rotated;

	return 0;
}

static void answer_question(const char *question, char *answer)
{
	if (strstr(question, "Read the digits")) {
		if (!read_digits(answer, board.rotated))
			sprintf(answer, "%c", read_digits(answer, !board.rotated) ? 'u' : '?');
	} else if (strstr(question, "Does every digit show a ")) {
		bool point = strstr(question, "with a point");
		u8 value = tb627xx_font.table[(u8)question[strlen("Does every digit show a ")]];

		sprintf(answer, "%s", all_show(value | point << 7) &&
			(!point || board.rotated == !!strstr(question, "top")) ? "yes" : "no");
		if (point && lit_colon() && all_show(value))
			sprintf(answer, ":");
	} else if (strstr(question, "Is a colon lit")) {
		sprintf(answer, "%s", lit_colon() ? "yes" : "no");
	} else if (strstr(question, "Which segment is lit")) {
		*answer = __builtin_popcount((u8)see(0)) == 1 && all_show(see(0)) ?
			  segment_name(see(0)) : lit_colon() && all_show(0) ? ':' : 'x';
	} else if (strstr(question, "which digit of its chip")) {
		*answer = '-';
		for (unsigned int place = 0; place < board.wiring.digits; place++)
			if ((u8)see(place))
				sprintf(answer, "%u%c", place + 1, segment_name(see(place)));
		if (lit_colon())
			sprintf(answer, "%u:", lit_colon());
	} else {
		EXPECT(strstr(question, "Which end") && board.lit[0] && !board.lit[1], "%s", said);
		sprintf(answer, "%s", board.reverse_chain != board.rotated ? "right" : "left");
	}
}

/* Returns the question that the command has stopped at, or NULL if it has ended. */
static const char *next_question(int fd)
{
	size_t len = 0;
	ssize_t got;

	while ((got = read(fd, said + len, sizeof(said) - 1 - len)) > 0) {
		len += got;
		said[len] = '\0';
		if (len > 3 && (!strcmp(said + len - 3, ")? ") || !strcmp(said + len - 3, "): ")))
			return strrchr(said, '\n') ? strrchr(said, '\n') + 1 : said;
	}

	return NULL;
}

static void run_identify(void)
{
	int keyboard, terminal, screen[2], status, questions = 0;
	const char *question;
	pid_t child;

	EXPECT(!openpty(&keyboard, &terminal, NULL, NULL, NULL) && !pipe(screen), "no terminal");
	child = fork();
	if (!child) {
		dup2(terminal, STDIN_FILENO);
		dup2(screen[1], STDOUT_FILENO);
		dup2(screen[1], STDERR_FILENO);
		close(keyboard);
		setenv("LC_ALL", "C", 1);
		execl(command, command, "--chain", board.spec, "--simulate", "identify", NULL);
		_exit(127);
	}
	close(terminal);
	close(screen[1]);

	while ((question = next_question(screen[0])) && questions++ < 80) {
		char answer[16] = "";

		look_at_picture();
		answer_question(question, answer);
		dprintf(keyboard, "%s\n", answer);
	}
	close(keyboard);
	close(screen[0]);
	EXPECT(waitpid(child, &status, 0) == child && !status && !question, "it said %s", said);
}

static void apply_parameter(const char *name, struct tb627xx_shorthand *shorthand)
{
	u32 value = strchr(name, '=') ? strtoul(strchr(name, '=') + 1, NULL, 10) : 0;

	if (!strncmp(name, "digits=", 7)) {
		shorthand->digits = value;
	} else if (!strncmp(name, "digit", 5)) {
		shorthand->order[name[5] - '0'] = value;
		shorthand->digits = name[5] - '0' + 1;
	} else if (!strncmp(name, "colon=", 6)) {
		shorthand->colon = value;
	} else if (!strncmp(name, "seg_", 4)) {
		shorthand->segment_map[name[5] == 'p' ? 7 : name[4] - 'a'] = value;
	}
	shorthand->reverse |= !strcmp(name, "reverse_digits");
	rig.chain->reverse |= !strcmp(name, "reverse_chain");
	rig.chain->rotated |= !strcmp(name, "rotate=180");
}

/* The options of the command that writes an overlay */
static void apply_options(char *options, struct tb627xx_wiring *wiring)
{
	char *at = strstr(options, "--outputs") + strlen("--outputs");
	u8 *output = NULL;

	rig.chain->reverse = strstr(options, "--reverse-chain");
	rig.chain->rotated = strstr(options, "--rotate 180");
	memset(wiring->outputs, TB627XX_NO_OUTPUT, sizeof(wiring->outputs));
	do {
		if (*at == ' ' || *at == '/')
			output = wiring->outputs[wiring->digits++];
		else if (*at == ':')
			output = wiring->outputs[wiring->digits - 1] + TB627XX_COLON;
		*output++ = strtoul(at + 1, &at, 10);
	} while (*at != ' ');
}

static void apply_what_it_printed(void)
{
	char *rest = strstr(said, "dtoverlay=tb") ?: strstr(said, "dtoverlay=mm"), *line;
	struct tb627xx_wiring wiring = { };
	struct tb627xx_shorthand shorthand;

	tb627xx_shorthand_init(&shorthand, rig.chips->part);
	if (!rest)
		apply_options(strstr(said, "tb627xx --chain"), &wiring);

	while ((line = strsep(&rest, "\n")) && *line == 'd') {
		EXPECT(strlen(line) <= 98, "the firmware would cut %s", line);
		for (line = strchr(line, '=') + 1; line;)
			apply_parameter(strsep(&line, ","), &shorthand);
	}

	if (!wiring.digits)
		tb627xx_wiring_expand(&wiring, &shorthand);
	for (unsigned int i = 0; i < rig.chain->num_chips; i++)
		rig.chips[i].wiring = wiring;
}

/* Each segment of each cell alone, and then a text. */
static void expect_right_pictures(void)
{
	unsigned int digits = board.wiring.digits, cells = digits * rig.chain->num_chips;

	EXPECT(rig.chain->num_cells == cells, "%u cells, not %u", rig.chain->num_cells, cells);
	for (unsigned int round = 0; round <= 9 * cells; round++) {
		if (round < 9 * cells)
			rig.cells[round / 9].value = BIT(round % 9);
		else
			rig_show(&"1234567890"[10 - cells]);
		rig_update();

		for (unsigned int place = 0; place < cells; place++) {
			bool backwards = board.reverse_chain != board.rotated;
			unsigned int chip = (place / digits != backwards) % rig.chain->num_chips;
			unsigned int before = board.rotated ? place - 1 : place;
			u16 expected = rig.cells[place].value & 0x7f;
			u16 wired = rig_look(~0ULL, &board.wiring, board.rotated, place % digits);

			if (before < cells)
				expected |= rig.cells[before].value & wired & 0x180;
			EXPECT(rig_look(rig.model.chips[chip].view.lit, &board.wiring,
					board.rotated, place % digits) == expected,
			       "cell %u in round %u", place, round);
		}
		rig.cells[round / 9 % cells].value = 0;
	}
}

SEEDED_TEST(what_it_prints_makes_the_text_come_out_right, 300)
{
	build_board();
	run_identify();
	apply_what_it_printed();
	rig_start();
	expect_right_pictures();
}

int main(int argc, char **argv)
{
	snprintf(command, sizeof(command), "%.*stb627xx",
		 (int)(basename(argv[0]) - argv[0]), argv[0]);

	return ktap_run_all();
}
