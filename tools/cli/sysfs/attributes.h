/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel driver's files. A path is relative to /sys/class/auxdisplay/NAME.
 */
#ifndef ATTRIBUTES_H
#define ATTRIBUTES_H

#include <linux/compiler_attributes.h>
#include <stdbool.h>
#include <stddef.h>

#define SYSFS_CLASS	"/sys/class/auxdisplay/"
/* A page, and a NUL. */
#define SYSFS_SIZE	4097
/* More than the longest name of a LED trigger */
#define TRIGGER_SIZE	64

/* The whole path. It is valid until the next call of any function here. */
const char *sysfs_path(const char *name, const char *path);
/* Says that a file cannot be read or written, with errno as the cause, and names any cure. */
void sysfs_complain(const char *verb, const char *name, const char *path);
/* Likewise, and exits. */
void sysfs_fail(const char *verb, const char *name, const char *path) __noreturn;
bool sysfs_has(const char *name, const char *path);
/* Sets errno if not. */
bool sysfs_may_write(const char *name, const char *path);
/* The last name in the path that a link leads to, or "". @target has PATH_MAX bytes. */
const char *sysfs_link(const char *name, const char *path, char *target);
/* Writes the path of the brightness of a chain or a chip. @path has PATH_MAX bytes. */
const char *sysfs_backlight(const char *name, char *path);
/* Opens it for reading, or exits. */
int sysfs_open(const char *name, const char *path);
/* @text has SYSFS_SIZE bytes. Returns the length. */
size_t sysfs_read(const char *name, const char *path, char *text);
/* Likewise, without the newline. */
const char *sysfs_read_word(const char *name, const char *path, char *text);
unsigned int sysfs_read_number(const char *name, const char *path);
/* The trigger of a chain's or a chip's LED, or NULL for none. @trigger has TRIGGER_SIZE bytes. */
const char *sysfs_trigger(const char *name, char *trigger);
/* On failure this returns false and sets errno; the next two exit. */
bool sysfs_try_write(const char *name, const char *path, const char *text, size_t len);
void sysfs_write(const char *name, const char *path, const char *text, size_t len);
void sysfs_write_number(const char *name, const char *path, unsigned int value);

#endif /* ATTRIBUTES_H */
