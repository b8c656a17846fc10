// SPDX-License-Identifier: GPL-2.0-only
/* A short run through a chip's text and keys, for tests that vary what is around it */
#include "harness.h"

/* Write text and press keys on the bound device @name, allowing @key_ms for each event */
void exercise(const struct chip *chip, const char *name, unsigned int rounds, unsigned int key_ms)
{
	int keypad = chip->rows ? open_keypad(name) : -1;
	unsigned int i;

	for (i = 0; i < rounds; i++) {
		/* Bytes that end in 1, in either bit order, come right before an ACK */
		put("message", has_points(chip) ? "8.0.2.3." : "8023");
		EXPECT_STR(glyphs(chip), has_points(chip) ? "ff bf db cf" : "7f 3f 5b 4f");
		put("message", "1234");
		EXPECT_STR(glyphs(chip), "06 5b 4f 66");
		if (!chip->rows)
			continue;

		sim("press 0 %u %u", chip->rows - 1, chip->cols - 1 - i);
		EXPECT_STR(key_events(keypad, key_ms),
			   key_event(chip, chip->rows - 1, chip->cols - 1 - i, 1));
		sim("release 0 %u %u", chip->rows - 1, chip->cols - 1 - i);
		EXPECT_STR(key_events(keypad, key_ms),
			   key_event(chip, chip->rows - 1, chip->cols - 1 - i, 0));
	}
	EXPECT_STR(get("bus_status"), "ok");
	close(keypad);
}
