/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FILES_H
#define FILES_H

#include <stddef.h>

/* One write() to DIR/NAME. Returns 0 or -errno. */
int file_try_write(const char *dir, const char *name, const void *data, size_t len);
/* These exit on an error. What is read stays until the next read. */
void file_write(const char *dir, const char *name, const char *text);
const char *file_read(const char *dir, const char *name);
unsigned long long file_number(const char *dir, const char *name);

#endif /* FILES_H */
