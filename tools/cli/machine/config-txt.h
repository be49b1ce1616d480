/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include <stdbool.h>

/* The firmware ignores the rest of a longer line. */
#define CONFIG_MAX_LINE	98

struct config_line {
	const char *where;	/* "FILE, line N" */
	char *text;		/* without its ending */
	const char *filter;	/* one that may hide it from this machine, or else empty */
	bool lasts;		/* no kernel update takes it away */
};

/* NULL if this is no Raspberry Pi. */
const char *config_path(void);
/* Where a new line belongs, and what then brings it to @path. */
const char *config_home(const char *path);
/* Calls @take for each line, also in the included files that no filter hides. */
void config_read(const char *path, void (*take)(const struct config_line *line));
/* What follows "NAME=" if the line sets that, or else NULL. */
char *config_value(const struct config_line *line, const char *name);

#endif /* CONFIG_TXT_H */
