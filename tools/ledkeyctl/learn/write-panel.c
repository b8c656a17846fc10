// SPDX-License-Identifier: GPL-2.0-only
/* The overlay's keys, digits and icons */
#include "ledkeyctl/learn/write-overlay.h"
#include "lib/keypad.h"

#define NO_SEGMENT	"<255 255>"

/* The LEDs that have @role, as "<1 7>, <2 7>", or NULL */
static const char *pairs_of(const struct panel *panel, struct role role)
{
	const char *pairs = NULL;

	FOR_EACH_LED(g, s)
		if (same_role(&panel->leds[g][s], &role))
			pairs = format("%s<%u %u>", pairs ? format("%s, ", pairs) : "", g, s);

	return pairs;
}

static void write_keymap(struct dts *dts, const struct panel *panel)
{
	unsigned int i;

	if (panel->num_keys)
		dts_line(dts, "linux,keymap =");
	for (i = 0; i < panel->num_keys; i++)
		dts_line(dts, "\t<0x%02x%02x%04x>%c\t/* row %u, column %u: %s */",
			 panel->keys[i].row, panel->keys[i].col, panel->keys[i].code,
			 i + 1 < panel->num_keys ? ',' : ';', panel->keys[i].row,
			 panel->keys[i].col, key_name(panel->keys[i].code));
}

static void begin_list(struct dts *dts, const char *name, unsigned int address_cells)
{
	dts_begin(dts, "%s", name);
	dts_line(dts, "#address-cells = <%u>;", address_cells);
	dts_line(dts, "#size-cells = <0>;");
}

static void write_digit(struct dts *dts, const struct panel *panel, unsigned int digit)
{
	/* The binding's order. Digits of fewer segments leave some out. */
	static const enum part order[] = {
		PART_A, PART_A2, PART_B, PART_C, PART_D, PART_D2, PART_E, PART_F, PART_G, PART_G2,
		PART_H, PART_I, PART_J, PART_K, PART_L, PART_M,
	};
	const char *point = pairs_of(panel, (struct role){ digit, PART_POINT });
	const char *colon = pairs_of(panel, (struct role){ digit, PART_COLON });
	unsigned int i, strokes = panel_strokes(panel);
	const char *list = "";

	for (i = 0; i < ARRAY_SIZE(order); i++) {
		const char *pair = pairs_of(panel, (struct role){ digit, order[i] });

		if (part_needs_strokes(order[i]) <= strokes)
			list = format("%s%s%s", list, i ? ", " : "", pair ?: NO_SEGMENT);
	}
	if (point)
		list = format("%s, %s", list, point);

	dts_begin(dts, "digit@%x", digit - 1);
	dts_line(dts, "reg = <%u>;", digit - 1);
	dts_line(dts, "segments = %s;", list);
	if (colon)
		dts_line(dts, "colon = %s;", colon);
	dts_end(dts);
}

/* Which of the icons of one name @icon is, from 1 */
static unsigned int icon_number(const struct panel *panel, const struct role *icon)
{
	unsigned int number = 1;

	FOR_EACH_LED(g, s) {
		if (&panel->leds[g][s] == icon)
			return number;
		number += same_role(&panel->leds[g][s], icon);
	}

	return 0;
}

static void write_icon(struct dts *dts, const struct panel *panel, unsigned int grid,
		       unsigned int segment)
{
	const struct role *icon = &panel->leds[grid][segment];
	bool joined = role_is_colon_icon(icon);

	if (joined && icon_number(panel, icon) > 1)
		return;

	dts_begin(dts, "led@%x,%x", grid, segment);
	dts_line(dts, "reg = %s;",
		 joined ? pairs_of(panel, *icon) : format("<%u %u>", grid, segment));
	dts_line(dts, "function = %s;", dts_string(icon->icon));
	if (!joined && panel_count(panel, icon) > 1)
		dts_line(dts, "function-enumerator = <%u>;", icon_number(panel, icon));
	dts_end(dts);
}

void overlay_write_panel(struct dts *dts, const struct panel *panel)
{
	unsigned int digit, digits = panel_digits(panel);
	bool any_icon = false;

	write_keymap(dts, panel);

	begin_list(dts, "digits", 1);
	for (digit = 1; digit <= digits; digit++)
		write_digit(dts, panel, digit);
	dts_end(dts);

	FOR_EACH_LED(g, s) {
		if (!panel->leds[g][s].icon)
			continue;
		if (!any_icon)
			begin_list(dts, "leds", 2);
		any_icon = true;
		write_icon(dts, panel, g, s);
	}
	if (any_icon)
		dts_end(dts);
}
