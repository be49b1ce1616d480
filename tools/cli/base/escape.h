/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Printing users' text so that it stays text, for a terminal and for a shell
 */
#ifndef ESCAPE_H
#define ESCAPE_H

#include <linux/compiler_attributes.h>
#include <stdarg.h>
#include <stdio.h>

/*
 * As vfprintf(), but whatever a terminal could take for a command is escaped, and a very long
 * value of %s is shortened.
 */
void escape_vfprintf(FILE *out, const char *format, va_list args) __printf(2, 0);
/* Prints @text as one word of a shell, in a form that is also safe for a terminal. */
void escape_shell_word(FILE *out, const char *text);

#endif /* ESCAPE_H */
