/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_CTYPE_H
#define TOOLS_LINUX_CTYPE_H

#include <ctype.h>

#endif /* TOOLS_LINUX_CTYPE_H */
