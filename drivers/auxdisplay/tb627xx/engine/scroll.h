/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_SCROLL_H
#define TB627XX_SCROLL_H

#include <linux/types.h>

#include "window.h"

/**
 * struct tb627xx_scroll - a window that moves in time
 * @window: its text and cells
 * @next: when it takes its next step; TB627XX_NEVER if it has come to rest
 * @showing_end: the last step since the text was written has left its end in view
 * @end_shown: a further step has followed such a one, so the end has had its time
 */
struct tb627xx_scroll {
	struct tb627xx_window window;
	u64 next;
	bool showing_end;
	bool end_shown;
};

/*
 * With @once, the text comes to rest when its last picture has had its time.
 * @glyphs must stay until after the next call of either of these two.
 */
void tb627xx_scroll_start(struct tb627xx_scroll *scroll, const u8 *glyphs, size_t len, bool once,
			  u64 now);
/* Forgets the text, and leaves the cells as they are. */
void tb627xx_scroll_stop(struct tb627xx_scroll *scroll);
/* Redraws after a change of style. With @retime, the next step is timed from @now. */
void tb627xx_scroll_redraw(struct tb627xx_scroll *scroll, bool retime, u64 now);
void tb627xx_scroll_tick(struct tb627xx_scroll *scroll, u64 now);

#endif /* TB627XX_SCROLL_H */
