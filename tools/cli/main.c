// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx: shows text on the displays, with the kernel driver or without it
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "commands/commands.h"
#include "service/service.h"

static int command_help(const struct options *options);

static const struct command commands[] = {
	{ "show", "TEXT...", "Show a text. One that does not fit scrolls.",
	  "show 21.5°C", command_show, check_show, .shows_values = true },
	{ "clear", "", "Blank the line.", "--display display0.1 clear", command_show },
	{ "notice", "TEXT...", "Show a text for a while, over what is there.\n"
	  "--brightness and the other settings stay after the notice; only --for does not.",
	  "--for 5s notice door", command_notice, check_notice },
	{ "number", "[VALUE...]", "Fit a number to the display, or each line of input.",
	  "--divide 1000 --unit °C number 48312", command_number,
	  .reads_input = true, .shows_values = true },
	{ "bar", "[PERCENT...]", "Show a percentage as a bar, or each line of input.",
	  "bar 75", command_bar, .reads_input = true, .shows_values = true },
	{ "follow", "", "Show each line of input as it comes.",
	  "follow < /proc/loadavg", command_follow, .reads_input = true, .shows_values = true },
	{ "clock", "[FORMAT...]", "Show the time of day, in a format of strftime(3).",
	  "--blink clock %H:%M", command_clock, check_clock },
	{ "timer", "[DURATION]", "Count down from 90 (seconds), 5m, 1h40 or 10:00, or up.\n"
	  "SIGUSR1 holds the timer, and lets it go on. Counting up, it prints the time\n"
	  "when a signal ends it.", "timer 3m", command_timer, check_timer },
	{ "status", "", "Draw the driver's displays, or say what is wrong.",
	  "status", NULL, check_status, command_status },
	{ "test", "", "Light everything, then each segment and each brightness.",
	  "test", command_test, .needs_chips = true },
	{ "off", "", "Put the chips in standby, until 'on' or a new text.",
	  "off", command_off, .needs_chips = true },
	{ "on", "", "Undo off, and leave the text and the brightness alone.",
	  "on", command_on, check_on, .needs_chips = true },
	{ "identify", "", "Ask what you see, and print the settings for that wiring.",
	  "identify", command_identify, .reads_input = true, .needs_chips = true },
	{ "overlay", "", "Print an overlay that tells the driver what --chain says.",
	  "--chain tb62785 --data LINE --clock LINE --load LINE overlay",
	  NULL, check_overlay, command_overlay },
	{ "count", "", "Count the chips, if the last DATA-OUT is wired back.",
	  "count", command_count, check_count, .needs_chips = true, .needs_readback = true },
	{ "words", "HEX...", "Send raw words or bytes to the chips of --chain.",
	  "--chain tb62785 --simulate words 200F 2103 2206 1000", command_words, check_words },
	{ "help", "[COMMAND]", "Print a command's use and options, like COMMAND --help.",
	  "help number", .run_alone = command_help },

	{ "driver", NULL, "With no --chain the text goes to the kernel driver. Its settings stay\n"
	  "until they are changed, and need no command.", "--brightness 2" },
	{ "chain", NULL, "With --chain the command drives the chips itself. A LINE is a pin's\n"
	  "name on your board, an offset, or CHIP:OFFSET. Several have commas between.",
	  "--chain tb62785x2 --simulate show 12.34" },
	{ "wiring", NULL, "With --chain, these say how the digits are wired. identify finds them.",
	  "--chain tb62785 --simulate --reverse-digits show 1234" },
	{ "options", NULL, "All options. 'man tb627xx' says more of each.", "--version" },
	{ }
};

static const struct command *find_page(const char *name)
{
	for (const struct command *command = commands; name && command->name; command++)
		if (!strcmp(command->name, name))
			return command;

	return NULL;
}

static int command_help(const struct options *options)
{
	const char *name = options->help ? options->command : options->args[0];
	const struct command *page = find_page(name);

	if (page)
		help_page(page);
	else if (!name || options->help)
		help_list(commands);
	else
		fail_usage("there is no command or topic '%s'", name);

	return 0;
}

static bool takes_so_many(const char *usage, int count)
{
	bool optional = !*usage || *usage == '[';

	return count > 1 ? !!strstr(usage, "...") : count ? *usage : optional;
}

static const struct command *find_command(const struct options *options)
{
	static const struct command only_settings = { .usage = "" };
	const struct command *command = options->command ? find_page(options->command) :
							   &only_settings;

	if (!command || !command->usage)
		fail_usage("unknown command '%s'", options->command);
	if (!takes_so_many(command->usage, options->num_args))
		fail_usage("too %s arguments: %s takes %s", options->num_args ? "many" : "few",
			   command->name, *command->usage ? command->usage : "none");
	if (command->run_alone != command_help)
		options_check(options);
	if (command->check)
		command->check(options);

	return command;
}

static int run_on_target(const struct command *command, const struct options *options)
{
	static struct target *target;
	int status;

	target = options->chain.count ? target_open_chain(options) : target_open_driver(options);
	if (options->service)
		service_drop_root(options);

	if (command->shows_values && options->for_ms != NOT_GIVEN)
		target->life_ms = options->for_ms;

	/* With only settings, opening the target has done all. */
	status = command->run ? command->run(target) : 0;
	target_wait_for_expiry(target);

	return target->ops->close ? status | target->ops->close(target) : status;
}

static int run(struct options *options)
{
	const struct command *command = find_command(options);

	options->reads_input = command->reads_input;
	options->needs_chips = command->needs_chips;
	options->needs_readback = command->needs_readback;
	catch_signals();

	return command->run_alone ? command->run_alone(options) : run_on_target(command, options);
}

/*
 * Opens /dev/null in the place of each standard descriptor that is closed, so that no file or
 * device that we open gets its number. It is opened the wrong way round, so using it still fails.
 */
static void reserve_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", fd ? O_RDONLY : O_WRONLY) != fd)
			fail("cannot open /dev/null: %s", strerror(errno));
}

int main(int argc, char **argv)
{
	static struct options options;
	int status = 0;

	reserve_standard_descriptors();
	options_parse(&options, argc, argv);
	if (options.version)
		puts("tb627xx " VERSION);
	else
		status = options.help ? command_help(&options) : run(&options);

	/* Repeat a write that has failed, since its errno is long gone. */
	if (ferror(stdout))
		putchar('\n');

	/* Being told to stop, as by a closed pipe, is no failure; a file that was cut off is. */
	if ((fflush(stdout) || ferror(stdout)) &&
	    (!stop_requested() || stop_requested() == SIGXFSZ))
		fail("cannot write to standard output: %s", strerror(errno));

	return status;
}
