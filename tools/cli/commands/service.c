// SPDX-License-Identifier: GPL-2.0-only
/*
 * What --service adds for tb627xx-clock.service
 */

#include <ctype.h>
#include <errno.h>
#include <grp.h>
#include <linux/capability.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/timex.h>
#include <unistd.h>

#include "base/util.h"
#include "commands/commands.h"
#include "sysfs/attributes.h"

#define QUOTES		"'\""
#define USUAL_WAIT_S	120
#define MAX_WAIT_S	999999999
/* The kernel's bound on the clock's error while no daemon has given one */
#define UNSET_ERROR_US	16000000
#define TIMESYNCD_FLAG	"/run/systemd/timesync/synchronized"
/* With no bound on the error, the kernel turns STA_UNSYNC on again when the second ends. */
#define POLL_NS		(NS_PER_S / 20)

/*
 * Accepts any of three signs, since none holds for every daemon. chrony may leave STA_UNSYNC on,
 * to keep the kernel from writing the RTC. busybox ntpd gives no bound on the error. After nine
 * hours offline the kernel has withdrawn both, and only timesyncd's file is left.
 */
static bool time_is_set(void)
{
	struct timex state = { };

	if (!access(TIMESYNCD_FLAG, F_OK))
		return true;

	if (adjtimex(&state) < 0)
		fail("cannot ask whether the time is set: %s; set WAIT_FOR_TIME=0",
		     strerror(errno));

	return state.maxerror < UNSET_ERROR_US || !(state.status & STA_UNSYNC);
}

/*
 * Waits until a daemon has set the time, or until WAIT_FOR_TIME seconds after boot. Before that,
 * a board with no battery has a wrong time that looks right.
 */
static void wait_for_time(void)
{
	const char *setting = getenv("WAIT_FOR_TIME");
	unsigned int limit = USUAL_WAIT_S;

	if (setting && *setting && (!parse_number(setting, &limit) || limit > MAX_WAIT_S))
		fail_usage("WAIT_FOR_TIME must be a number of seconds, from 0 to %d", MAX_WAIT_S);

	for (bool told = false; now_ns() / NS_PER_S < limit && !time_is_set(); told = true) {
		if (!told)
			complain("waiting for the time, until %u s after boot", limit);
		await(-1, now_ns() + POLL_NS);
		if (stop_requested())
			exit(0);
	}
}

static bool has_option(const char *format)
{
	while ((format = strstr(format, " -"))) {
		format += 1 + strspn(format + 1, "-");
		if (isalpha((unsigned char)*format))
			return true;
	}

	return false;
}

static bool has_lone_quote(const char *format)
{
	while ((format = strpbrk(format, QUOTES))) {
		format = strchr(format + 1, *format);
		if (!format)
			return true;
		format++;
	}

	return false;
}

/* Whether the words have a space that splitting would have lost, but for quotes. */
static bool has_quoted_space(const struct options *options)
{
	char *text = options_text(options);
	size_t len = strlen(text);
	bool found = len && (text[0] == ' ' || text[len - 1] == ' ' || strstr(text, "  "));

	free(text);

	return found;
}

/*
 * Returns whether to show @format as it stands, quotes included, in place of the arguments that
 * systemd made of it by splitting it at spaces and dropping its quotes. Those arguments are kept
 * if the format was written for that splitting:
 *
 * - it has a backslash, as in \'%y\', or starts with an option;
 * - or its quotes are all in pairs, and a pair starts it ('%H %M'), a pair keeps spaces that
 *   would be lost (%H'  '%M), or it has an option (%H --align 'left').
 *
 * So %H'%M and '%y show their quotes.
 */
static bool quotes_are_text(const char *format, const struct options *options)
{
	if (!strpbrk(format, QUOTES) || strchr(format, '\\') || *format == '-')
		return false;

	return has_lone_quote(format) ||
	       !(strchr(QUOTES, *format) || has_option(format) || has_quoted_space(options));
}

void service_prepare(struct options *options)
{
	static char *format;

	if (!options->command || strcmp(options->command, "clock") != 0)
		return;

	format = getenv("FORMAT");
	if (format && quotes_are_text(format, options)) {
		options->args = &format;
		options->num_args = 1;
	}

	wait_for_time();
}

void service_drop_root(const struct options *options)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { };
	const struct passwd *nobody = getpwnam("nobody");
	gid_t group = nobody ? nobody->pw_gid : 0;

	if (geteuid())
		return;

	/* Keep the group that may write the driver's files. With --chain the pins are open. */
	if (!options->chain.count)
		group = sysfs_writing_group(sysfs_choose(options->display), "message");

	if ((nobody && group && (setgroups(0, NULL) || setgid(group) || setuid(nobody->pw_uid))) ||
	    syscall(SYS_capset, &header, none))
		fail("cannot give up the privileges of root: %s", strerror(errno));
}
