// SPDX-License-Identifier: GPL-2.0-only
/*
 * The measurements of bench.sh that a shell is too slow for
 *
 * tb627xx-bench frames DISPLAY SIM WORKLOAD
 *	prints, per update: frames, clocks, the lower bound, and three baselines
 * tb627xx-bench latency DISPLAY SIM BARE [DISPLAY SIM BARE]...
 *	prints the median ns of a full update by the driver and by the bare loop
 */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "../helpers/files.h"

#define DIGITS		4
#define MAX_CHIPS	80
#define UPDATES		200
#define SCROLL_STEPS	20
#define ROUNDS		11
#define MAX_BOARDS	6

struct board {
	const char *display, *sim, *bare;
	unsigned int chips;
};

/* The model's picture and counts at one moment between updates. */
struct snapshot {
	char shown[MAX_CHIPS * 9 + 1];
	unsigned long frames, clocks;
};

struct totals {
	double updates, frames, clocks, bound, positions;
};

static void snap(const struct board *board, struct snapshot *now)
{
	do {
		now->frames = file_number(board->sim, "frames");
		/* This waits for an update that is under way. */
		file_read(board->display, "segments");
		snprintf(now->shown, sizeof(now->shown), "%.*s", (int)sizeof(now->shown) - 1,
			 file_read(board->sim, "shown"));
		now->clocks = file_number(board->sim, "clocks");
	} while (now->frames != file_number(board->sim, "frames") ||
		 now->clocks != now->frames * board->chips * 16);
}

static const char *digit_at(const struct snapshot *snapshot, size_t cell)
{
	return snapshot->shown + cell / DIGITS * 9 + cell % DIGITS * 2;
}

/* The bound comes from the two pictures alone, not from the driver. */
static void add(struct totals *totals, const struct board *board, const struct snapshot *old,
		const struct snapshot *new)
{
	unsigned int busiest = 0, positions = 0;

	for (unsigned int chip = 0; chip < board->chips; chip++) {
		unsigned int changed = 0;

		for (unsigned int digit = 0; digit < DIGITS; digit++) {
			unsigned int cell = chip * DIGITS + digit;

			if (memcmp(digit_at(old, cell), digit_at(new, cell), 2) != 0) {
				positions |= 1 << digit;
				changed++;
			}
		}
		busiest = changed > busiest ? changed : busiest;
	}

	totals->updates++;
	totals->frames += (double)(new->frames - old->frames);
	totals->clocks += (double)(new->clocks - old->clocks);
	totals->bound += busiest;
	totals->positions += __builtin_popcount(positions);
}

static void workload_text(char *text, const char *workload, unsigned int chips, unsigned int i)
{
	unsigned int time = 12 * 3600 + 58 * 60 + i;

	if (!strcmp(workload, "counter"))
		sprintf(text, "%u", 900 + i);
	else if (!strcmp(workload, "unchanged"))
		sprintf(text, "21.5");
	else if (chips == 1)
		sprintf(text, "%02u:%02u", time / 60 % 60, time % 60);
	else
		sprintf(text, "%02u:%02u:%02u", time / 3600, time / 60 % 60, time % 60);
}

static void run_writes(const struct board *board, const char *workload, struct totals *totals)
{
	struct snapshot old, new;
	char text[32];

	for (unsigned int i = 0; i <= UPDATES; i++) {
		workload_text(text, workload, board->chips, i);
		file_write(board->display, "message", text);
		snap(board, &new);
		if (i)
			add(totals, board, &old, &new);
		old = new;
	}
}

static bool is_one_step(const struct board *board, const struct snapshot *old,
			const struct snapshot *new)
{
	for (unsigned int cell = 1; cell < board->chips * DIGITS; cell++)
		if (memcmp(digit_at(old, cell), digit_at(new, cell - 1), 2) != 0)
			return false;

	return true;
}

static void run_scroll(const struct board *board, struct totals *totals)
{
	static const char phrase[] = "HELLO 1100 -- 21.5 C    ";
	char text[MAX_CHIPS * DIGITS * 2] = "";
	struct snapshot old, new;

	for (size_t i = 0; i < sizeof(text) - 1; i++)
		text[i] = phrase[i % strlen(phrase)];
	file_write(board->display, "scroll_step_ms", "100");
	file_write(board->display, "message", text);

	for (snap(board, &old); totals->updates < SCROLL_STEPS; old = new) {
		usleep(10000);
		snap(board, &new);
		if (new.frames != old.frames && is_one_step(board, &old, &new))
			add(totals, board, &old, &new);
	}
	file_write(board->display, "message", "\n");
}

static void count_frames(const struct board *board, const char *workload)
{
	struct totals t = { };

	file_write(board->display, "align", "right");
	file_write(board->sim, "control", "clear");
	if (!strcmp(workload, "scroll"))
		run_scroll(board, &t);
	else
		run_writes(board, workload, &t);

	printf("%f %f %f %u %u %f\n", t.frames / t.updates, t.clocks / t.updates,
	       t.bound / t.updates, DIGITS, DIGITS * board->chips, t.positions / t.updates);
}

static unsigned long long time_driver(const struct board *board, unsigned int round)
{
	char text[MAX_CHIPS * DIGITS + 1] = "", path[256];
	struct timespec start;
	FILE *file;

	for (unsigned int i = 0; i < board->chips * DIGITS; i++)
		text[i] = (char)('0' + (i + round) % 10);
	file_write(board->sim, "control", "clear");

	snprintf(path, sizeof(path), "%s/message", board->display);
	file = fopen(path, "w");
	clock_gettime(CLOCK_MONOTONIC, &start);
	if (!file || write(fileno(file), text, (size_t)board->chips * DIGITS) < 0)
		err(1, "%s", path);
	fclose(file);

	return file_number(board->sim, "last_latch_ns") -
	       (start.tv_sec * 1000000000ULL + start.tv_nsec);
}

/* Sends what the driver has just sent, to a twin of its chips. */
static unsigned long long time_bare(const struct board *board)
{
	char *words = (char *)file_read(board->sim, "words");
	unsigned char bytes[MAX_CHIPS * DIGITS * 2];
	size_t len = 0;

	while (*words != '\n' && len < sizeof(bytes)) {
		unsigned long word = strtoul(words, &words, 16);

		bytes[len++] = word >> 8;
		bytes[len++] = word;
	}
	if (file_try_write(board->bare, "frames", bytes, len))
		errx(1, "the bare loop failed");

	return file_number(board->bare, "frames");
}

static int compare(const void *a, const void *b)
{
	unsigned long long x = *(const unsigned long long *)a, y = *(const unsigned long long *)b;

	return (x > y) - (x < y);
}

static unsigned long long median(unsigned long long *times)
{
	qsort(times, ROUNDS, sizeof(*times), compare);

	return times[ROUNDS / 2];
}

static void measure_latency(const struct board *boards, int count)
{
	static unsigned long long driver[MAX_BOARDS][ROUNDS], bare[MAX_BOARDS][ROUNDS];

	for (unsigned int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < count; i++) {
			driver[i][round] = time_driver(&boards[i], round);
			bare[i][round] = time_bare(&boards[i]);
		}
	}

	for (int i = 0; i < count; i++)
		printf("%u %llu %llu\n", boards[i].chips, median(driver[i]), median(bare[i]));
}

int main(int argc, char **argv)
{
	struct board boards[MAX_BOARDS];
	int count = (argc - 2) / 3;

	if (count < 1 || count > MAX_BOARDS || argc != 2 + count * 3)
		errx(2, "usage: tb627xx-bench frames|latency DISPLAY SIM WORKLOAD|BARE...");

	for (int i = 0; i < count; i++) {
		boards[i] = (struct board){ argv[2 + 3 * i], argv[3 + 3 * i], argv[4 + 3 * i] };
		boards[i].chips = file_number(boards[i].display, "num_chars") / DIGITS;
		if (boards[i].chips > MAX_CHIPS)
			errx(2, "at most %d chips", MAX_CHIPS);
	}

	if (!strcmp(argv[1], "frames"))
		count_frames(boards, argv[4]);
	else
		measure_latency(boards, count);

	return 0;
}
