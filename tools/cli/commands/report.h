/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REPORT_H
#define REPORT_H

#include "machine/dtoverlay.h"

/*
 * Prints the lines of config.txt for that display. Where no parameters can describe it,
 * it prints the command that writes an overlay.
 */
void report_findings(const struct findings *found);

#endif /* REPORT_H */
