// SPDX-License-Identifier: GPL-2.0-only
#include "ledkeyctl/import/steps.h"

#define COLON_DIGIT	1

static struct dts_leds leds_of(const struct vfd_mark *mark)
{
	return mark ? (struct dts_leds){ mark->leds, mark->count } : (struct dts_leds){ };
}

static void write_layout(struct dts *dts, const struct vfd_panel *panel)
{
	unsigned int i;

	dts_begin_digits(dts);
	for (i = 0; i < VFD_DIGITS; i++)
		dts_digit(dts, i, (struct dts_leds){ panel->digits[i], VFD_STROKES },
			  leds_of(i == COLON_DIGIT ? vfd_colon(panel) : NULL));
	dts_end(dts);
	if (!panel->num_marks)
		return;

	/* The colon is an icon too, so that it can be given a trigger, as in OpenVFD */
	dts_begin_icons(dts);
	for (i = 0; i < panel->num_marks; i++)
		dts_icon(dts, leds_of(&panel->marks[i]), panel->marks[i].function, 0);
	dts_end(dts);
}

char *vfd_overlay(const struct vfd_panel *panel, const struct vfd_wiring *wiring)
{
	struct dts dts = dts_start(format("A front panel of OpenVFD's type %u, from %s",
					  panel->type, "\"ledkeyctl import\""));
	const struct vfd_pin *pin;
	unsigned int i;

	dts_begin(&dts, "&{/}");
	dts_begin(&dts, VFD_NODE);
	dts_line(&dts, "compatible = \"%s\";", panel->compatible);
	for (pin = wiring->pins; pin < wiring->pins + wiring->num_pins; pin++)
		dts_line(&dts, "%s-gpios = <%s 0x%02x>;\t/* %s */", pin->role,
			 vfd_pin_specifier(pin), pin->flags,
			 add_item(pin->pad ?: "", ", ", vfd_pin_mode(pin)));
	dts_line(&dts, "clock-frequency = <%u>;", panel->clock_hz);
	if (panel->controller->like_fd650)
		dts_line(&dts, "dio-write-only;\t/* OpenVFD never reads this chip's ACK */");
	if (panel->controller->num_grids)
		dts_line(&dts, "num-grids = <%u>;\t/* as in OpenVFD; fewer are brighter */",
			 panel->controller->num_grids);
	write_layout(&dts, panel);
	dts_end(&dts);

	for (i = 0; i < wiring->num_rivals; i++)
		dts_disable_rival(&dts, wiring->rivals[i]);

	return dts_finish(&dts);
}
