// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-stress SEED WRITES ENOUGH REPORT: writes at random to all of display0
 *
 * It goes on until WRITES have succeeded and the file ENOUGH exists, and then
 * puts their number in REPORT. The display may come and go meanwhile.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CLASS	"/sys/class/auxdisplay/display0"
#define LEDS	"/sys/class/leds/display0"
#define ANY(array)	(random() % (sizeof(array) / sizeof(typeof(*(array)))))

static const char *const lines[] = {
	CLASS, CLASS, CLASS ".0", CLASS ".1", CLASS ".zone0", CLASS ".zone1",
};

static const char *const leds[] = {
	LEDS "::backlight", LEDS ".0::backlight", LEDS ".1::backlight",
	LEDS ".0:red:status", LEDS ".0::output-24",
};

static const struct setting {
	const char *name;
	const char *values[4];
} line_settings[] = {
	{ "align", { "left", "right", "center", "right" } },
	{ "mode", { "normal", "blank", "all-on", "standby" } },
	{ "notice_ms", { "1", "5", "50", "0" } },
	{ "refresh_ms", { "0", "5", "100", "1000" } },
	{ "scroll_gap", { "0", "3", "1", "4095" } },
	{ "scroll_pause_ms", { "0", "0", "0", "5" } },
	{ "scroll_step_ms", { "1", "1", "1", "0" } },
	{ "segments", { "ff", "\n", "41", "0" } },
	{ "test_pattern", { "5 - ff", "\n", "1 3 all-on", "50 15 41" } },
}, led_settings[] = {
	{ "brightness", { "0", "1", "7", "15" } },
	{ "trigger", { "none", "timer", "heartbeat", "timer" } },
	{ "delay_on", { "1", "1", "2", "5" } },
	{ "delay_off", { "1", "1", "2", "5" } },
};

/* Files stay open, which is faster, and has them outlive their devices. */
static int write_file(const char *dir, const char *name, const void *data, size_t len)
{
	static struct {
		const char *dir, *name;
		int fd;
	} files[128], *file;
	char path[128];
	int error;

	for (file = files; file->dir && (file->dir != dir || file->name != name); file++)
		;
	if (!file->dir || file->fd < 0) {
		snprintf(path, sizeof(path), "%s/%s", dir, name);
		*file = (typeof(*file)){ dir, name, open(path, O_WRONLY) };
	}
	if (file->fd < 0)
		return -errno;
	if (pwrite(file->fd, data, len, 0) >= 0)
		return 0;

	error = errno;
	close(file->fd);
	file->fd = -1;

	return -error;
}

static int write_setting(const char *dir, const struct setting *setting)
{
	const char *value = setting->values[ANY(setting->values)];

	return write_file(dir, setting->name, value, strlen(value));
}

static int write_noise(const char *dir, const char *name, size_t len)
{
	unsigned char noise[128];

	for (size_t i = 0; i < len; i++)
		noise[i] = random() % 2 ? random() : "0123456789.:"[random() % 12];

	return write_file(dir, name, noise, len);
}

static int write_something(void)
{
	switch (random() % 8) {
	case 0:
		return write_noise(lines[ANY(lines)], "map_seg7", 128);
	case 1:
	case 2:
		return write_setting(leds[ANY(leds)], &led_settings[ANY(led_settings)]);
	case 3:
	case 4:
		return write_setting(lines[ANY(lines)], &line_settings[ANY(line_settings)]);
	case 5:
		return write_noise(lines[ANY(lines)], "notice", 1 + random() % 12);
	default:
		return write_noise(lines[ANY(lines)], "message", 1 + random() % 24);
	}
}

int main(int argc, char **argv)
{
	unsigned long wanted, done = 0;
	FILE *report;

	if (argc != 5)
		errx(2, "usage: tb627xx-stress SEED WRITES ENOUGH REPORT");
	srandom(strtoul(argv[1], NULL, 10));
	wanted = strtoul(argv[2], NULL, 10);

	while (done < wanted || access(argv[3], F_OK)) {
		int ret = write_something();

		if (!ret)
			done++;
		else if (ret != -ENOENT && ret != -ENODEV && ret != -ESHUTDOWN && ret != -EBUSY)
			errx(1, "a write failed: %s", strerror(-ret));
		else if (access(CLASS, F_OK))
			usleep(50000);
	}

	report = fopen(argv[4], "w");
	if (!report)
		err(1, "%s", argv[4]);
	fprintf(report, "%lu\n", done);

	return fclose(report) ? 1 : 0;
}
