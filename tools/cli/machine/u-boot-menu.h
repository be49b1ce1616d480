/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Debian's u-boot-menu, which can give each kernel its own overlays
 */
#ifndef U_BOOT_MENU_H
#define U_BOOT_MENU_H

#include <stdbool.h>

/* Says on standard error how to keep an overlay that fits only this tree from other kernels. */
void menu_advise_on_one_kernel(void);
/* For a tree with no display: says why, if one of u-boot-menu's folders has an overlay of ours. */
bool menu_explain_no_node(void);

#endif /* U_BOOT_MENU_H */
