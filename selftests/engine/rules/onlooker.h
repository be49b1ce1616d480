/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ONLOOKER_H
#define ONLOOKER_H

/* How many numbers have been read and found in their texts */
extern unsigned long onlooker_numbers;

/* Notes the texts that are about to be left for good. */
void onlooker_before_leaving(void);
/* Expects each number that the model then shows to be a whole number of such a text. */
void onlooker_after_leaving(void);

#endif /* ONLOOKER_H */
