/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TOOLS_LINUX_EXPORT_H
#define TOOLS_LINUX_EXPORT_H

#define EXPORT_SYMBOL_NS_GPL(...)

#endif /* TOOLS_LINUX_EXPORT_H */
