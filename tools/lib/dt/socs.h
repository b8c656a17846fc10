/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DT_SOCS_H
#define DT_SOCS_H

enum dt_family { DT_AMLOGIC, DT_ALLWINNER, DT_ROCKCHIP, DT_BROADCOM };

/**
 * struct dt_soc - all that is known of one GPIO controller of a SoC
 * @family: how its pins are named, and how a pin group lists them
 * @compatible: patterns for its node, or on Amlogic for the pin controller above it
 * @label: its label in the kernel's sources. Rockchip's banks add their number.
 * @pins: the names of its lines in their order, where "BOOT_0-15" stands for sixteen
 * @vendor_counts_higher: Amlogic's Linux 4.9 has one more line before the first
 */
struct dt_soc {
	enum dt_family family;
	const char *compatible;
	const char *label;
	const char *pins;
	bool vendor_counts_higher;
};

/* The first match counts. The last row is empty. */
extern const struct dt_soc dt_socs[];

#endif
