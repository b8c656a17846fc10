// SPDX-License-Identifier: GPL-2.0-only
/* The overlay's source. It includes no header, so plain dtc compiles it. */
#include <stdio.h>
#include <string.h>

#include "ledkeyctl/import/import.h"

#define COLON_DIGIT	1

static const char *pairs(const struct vfd_led *leds, unsigned int count)
{
	const char *text = "";
	unsigned int i;

	for (i = 0; i < count; i++)
		text = format("%s%s<%u %u>", text, i ? ", " : "", leds[i].grid, leds[i].segment);

	return text;
}

static void print_pin(FILE *out, const struct vfd_pin *pin)
{
	fprintf(out, "\t\t%s-gpios = <%s 0x%02x>;\t/* %s%s%s */\n", pin->role,
		vfd_pin_specifier(pin), pin->flags, pin->pad ?: "", pin->pad ? ", " : "",
		vfd_pin_mode(pin));
}

static void print_digits(FILE *out, const struct vfd_panel *panel)
{
	const struct vfd_mark *colon = vfd_colon(panel);
	unsigned int i;

	fputs("\n\t\t/* From the left. An LED is <grid segment>, and a digit is a to g. */\n"
	      "\t\tdigits {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n", out);
	for (i = 0; i < VFD_DIGITS; i++) {
		fprintf(out, "\n\t\t\tdigit@%u {\n\t\t\t\treg = <%u>;\n", i, i);
		fprintf(out, "\t\t\t\tsegments = %s;\n", pairs(panel->digits[i], VFD_STROKES));
		if (colon && i == COLON_DIGIT)
			fprintf(out, "\t\t\t\tcolon = %s;\n", pairs(colon->leds, colon->count));
		fputs("\t\t\t};\n", out);
	}
	fputs("\t\t};\n", out);
}

/* The colon is among them, so that it can be given a trigger, as in OpenVFD */
static void print_icons(FILE *out, const struct vfd_panel *panel)
{
	const struct vfd_mark *mark;

	fputs("\n\t\tleds {\n\t\t\t#address-cells = <2>;\n\t\t\t#size-cells = <0>;\n", out);
	for (mark = panel->marks; mark < panel->marks + panel->num_marks; mark++) {
		fprintf(out, "\n\t\t\tled@%x,%x {\n", mark->leds[0].grid, mark->leds[0].segment);
		fprintf(out, "\t\t\t\treg = %s;\n", pairs(mark->leds, mark->count));
		fprintf(out, "\t\t\t\tfunction = \"%s\";\n\t\t\t};\n", mark->function);
	}
	fputs("\t\t};\n", out);
}

/*
 * The path is spelled out from the root, one node inside another. As a target it would
 * fail the whole overlay once the node is gone, and some boot scripts then drop them all.
 */
static void print_rival(FILE *out, const char *path)
{
	char *rest = format("%s", path + 1);
	unsigned int depth;

	fputs("\n\t/* This would take the panel's pins */\n\t", out);
	for (depth = 0; rest; depth++)
		fprintf(out, "%s { ", strsep(&rest, "/"));
	fputs("status = \"disabled\";", out);
	while (depth--)
		fputs(" };", out);
	fputc('\n', out);
}

char *vfd_overlay(const struct vfd_panel *panel, const struct vfd_wiring *wiring)
{
	unsigned int i;
	char *text;
	size_t len;
	FILE *out;

	out = open_memstream(&text, &len);
	if (!out)
		fail(EXIT_FAILED, "out of memory");

	fprintf(out, "/* A front panel of OpenVFD's type %u, from \"ledkeyctl import\" */\n\n",
		panel->type);
	fputs("/dts-v1/;\n/plugin/;\n\n&{/} {\n\t" VFD_NODE " {\n", out);
	fprintf(out, "\t\tcompatible = \"%s\";\n", panel->compatible);
	for (i = 0; i < wiring->num_pins; i++)
		print_pin(out, &wiring->pins[i]);
	fprintf(out, "\t\tclock-frequency = <%u>;\n", panel->clock_hz);
	if (panel->controller->like_fd650)
		fputs("\t\tdio-write-only;\t/* OpenVFD never reads this chip's ACK */\n", out);
	if (panel->controller->num_grids)
		fprintf(out, "\t\tnum-grids = <%u>;\t/* as in OpenVFD; fewer are brighter */\n",
			panel->controller->num_grids);

	print_digits(out, panel);
	if (panel->num_marks)
		print_icons(out, panel);
	fputs("\t};\n", out);

	for (i = 0; i < wiring->num_rivals; i++)
		print_rival(out, wiring->rivals[i]);
	fputs("};\n", out);

	if (ferror(out) || fclose(out))
		fail(EXIT_FAILED, "out of memory");

	return text;
}
