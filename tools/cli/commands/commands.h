/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands. Each returns the exit status.
 */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "target/target.h"

/* A command, or with no @usage a topic that is only a page of help */
struct command {
	const char *name;
	const char *usage;	/* its arguments: "", "[ONE]", "[ANY...]" or "SOME..." */
	const char *help;	/* the list of commands shows only its first line */
	const char *example;
	int (*run)(struct target *target);
	void (*check)(const struct options *options);
	int (*run_alone)(const struct options *options);
	bool reads_input;
	bool needs_chips;
	bool needs_readback;
	bool shows_values;	/* --for is their lifetime */
};

void help_page(const struct command *command);
/* Lists the @commands, up to the first topic. */
void help_list(const struct command *commands);

int command_show(struct target *target);
int command_notice(struct target *target);
int command_number(struct target *target);
int command_bar(struct target *target);
int command_follow(struct target *target);
int command_clock(struct target *target);
int command_timer(struct target *target);
int command_test(struct target *target);
int command_off(struct target *target);
int command_on(struct target *target);
int command_identify(struct target *target);
int command_count(struct target *target);
int command_words(struct target *target);
/* These touch no chip, and so have no target. */
int command_overlay(const struct options *options);
int command_status(const struct options *options);

/* These find mistakes before any line is taken or file is written. */
void check_clock(const struct options *options);
void check_count(const struct options *options);
void check_notice(const struct options *options);
void check_on(const struct options *options);
void check_overlay(const struct options *options);
void check_show(const struct options *options);
void check_status(const struct options *options);
void check_timer(const struct options *options);
void check_words(const struct options *options);

/*
 * Shows a text for the second that began at @second_start_ns, or with --blink for half of it,
 * and returns when that ends. Unless it is replaced, it expires soon after @valid_until_ns.
 */
uint64_t show_timed_text(struct target *target, const char *text, uint64_t second_start_ns,
			 uint64_t valid_until_ns);

#endif /* COMMANDS_H */
