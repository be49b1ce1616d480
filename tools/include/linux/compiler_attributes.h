/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_COMPILER_ATTRIBUTES_H
#define TOOLS_LINUX_COMPILER_ATTRIBUTES_H

#define __printf(n, first)	__attribute__((__format__(printf, n, first)))
#define __noreturn		__attribute__((__noreturn__))

#endif /* TOOLS_LINUX_COMPILER_ATTRIBUTES_H */
