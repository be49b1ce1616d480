/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PERMISSIONS_H
#define PERMISSIONS_H

#include <sys/types.h>

/* The group that may write to the file, or root's. */
gid_t permissions_writers(const char *path);
/* "PATH (group NAME)", with that group. It is valid until the next call. */
const char *permissions_describe(const char *path, gid_t writers);
/* How this user can come to write to a file that the group @writers may write to. */
const char *permissions_cure(gid_t writers);

#endif /* PERMISSIONS_H */
