/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_MATH_H
#define TOOLS_LINUX_MATH_H

#include <linux/const.h>

#define DIV_ROUND_UP	__KERNEL_DIV_ROUND_UP

#endif /* TOOLS_LINUX_MATH_H */
