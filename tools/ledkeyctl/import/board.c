// SPDX-License-Identifier: GPL-2.0-only
/* What the box's device tree says of the pins: their names, and whether the numbers can be right */
#include <errno.h>
#include <unistd.h>

#include "ledkeyctl/import/notes.h"
#include "ledkeyctl/import/steps.h"
#include "lib/dt/displays.h"
#include "lib/dt/holders.h"

/* A path that can stand in an overlay's source has no other characters */
#define ODD_PATH	"*[!-a-z0-9,._+@/]*"

/* Returns NULL if there is no tree of the box: a Raspberry Pi's has a &gpio too */
static const void *load_board(const char *path, const char *vendor)
{
	const void *tree = NULL;
	const char *why;

	if (path && access(format("%s/.", path), X_OK))
		why = strerror(errno);
	else
		tree = dt_load(path ?: DT_RUNNING, &why);
	if (path && !tree)
		fail(errno == EACCES ? EXIT_DENIED : EXIT_FAILED, "%s: %s", path, why);
	if (tree && dt_is_compatible(tree, 0, format("%s,*", vendor)))
		return tree;

	if (path)
		fail(EXIT_FAILED,
		     "%s is not the device tree of a board with %s's SoC, which the pins are for",
		     path, vendor);
	import_note("The pins are %s's, and this is no such machine, so they were not\n"
		    "checked. Import on the box, or give --tree, to name them and find\n"
		    "what else holds them.",
		    vendor);

	return NULL;
}

/* The running tree may be that of another board of the same maker, so it refuses nothing */
static void object(const struct vfd_pin *pin, bool given, const char *cause)
{
	if (given)
		vfd_refuse(pin->setting, "%s", cause);
	import_note("%s: %s.\n"
		    "The overlay will not work on this machine.", pin->setting->name,
		    cause);
}

static void look_up_pin(const void *tree, struct vfd_pin *pin, bool given)
{
	u32 count;

	pin->line.controller = dt_find_controller(tree, pin->label);
	count = dt_count_lines(tree, pin->line.controller);
	if (pin->line.controller < 0)
		object(pin, given, format("the device tree has no &%s", pin->label));
	if (pin->line.offset >= count)
		object(pin, given, format("&%s has only pins 0 to %u%s", pin->label, count - 1,
					  vfd_is_amlogic_bank0(pin) && pin->line.offset == count ?
					  "; try --minus-one" : ""));

	pin->pad = dt_pin_name(tree, pin->line) ?: pin->pad;
	pin->line_name = dt_line_name(tree, pin->line);
}

/* Those that are off count too: that may be the work of the overlay that this one replaces */
static void disable_rivals(struct vfd_wiring *wiring, const void *tree)
{
	const struct dt_line lines[] = { wiring->pins[VFD_CLK].line, wiring->pins[VFD_DAT].line };
	int node;

	dt_for_each_node(node, tree) {
		const char *path;

		if (!dt_is_rival(tree, node, lines, ARRAY_SIZE(lines)))
			continue;
		path = dt_path(tree, node);
		if (!node || dt_matches(path, ODD_PATH))
			continue;

		wiring->rivals = resize(wiring->rivals, wiring->num_rivals + 1, sizeof(path));
		wiring->rivals[wiring->num_rivals++] = path;
		import_note("The overlay disables %s, %s.", path,
			    dt_is_compatible(tree, node, "open,vfd") ?
			    "so that OpenVFD cannot take the pins" :
			    "a bus that would hold the panel's pins");
	}
}

static bool is_replaced(const struct vfd_wiring *wiring, const char *path)
{
	unsigned int i;

	for (i = 0; i < wiring->num_rivals; i++)
		if (!strcmp(path, wiring->rivals[i]))
			return true;

	return !strcmp(path, "/" VFD_NODE);
}

static void name_holders(const struct vfd_wiring *wiring, const void *tree)
{
	struct dt_claims claims = dt_read_claims(tree);
	const struct dt_claim *claim;
	const struct vfd_pin *pin;

	for (claim = claims.list; claim < claims.list + claims.count; claim++)
		for (pin = wiring->pins; pin < wiring->pins + wiring->num_pins; pin++)
			if (claim->property && dt_claim_holds(tree, claim, pin->line) &&
			    !is_replaced(wiring, dt_path(tree, claim->owner)))
				import_note("The pin of %s is also used by %s.\n"
					    "Either its number is wrong, or that node has to go.",
					    pin->role, dt_printable(dt_path(tree, claim->owner)));
}

static void explain_numbering(const struct vfd_wiring *wiring, const void *tree, bool minus_one)
{
	const char *roles = "", *lower = "", *pad = NULL;
	const struct dt_soc *soc = NULL;
	const struct vfd_pin *pin;

	for (pin = wiring->pins; pin < wiring->pins + wiring->num_pins; pin++) {
		struct dt_line below = { pin->line.controller, pin->line.offset - 1 };

		if (!vfd_is_amlogic_bank0(pin))
			continue;
		roles = dts_join(roles, ", ", pin->role);
		if (tree) {
			soc = dt_soc_of(tree, below.controller);
			pad = dt_pin_name(tree, below);
		}
		if (pad)
			lower = format("%s%s %s %s", lower, *lower ? "," : ",\nwhich makes",
				       pin->role, pad);
	}

	if (!*roles && minus_one)
		import_note("--minus-one has changed nothing, as no pin is in Amlogic's bank 0.");
	if (!*roles)
		return;

	if (minus_one)
		import_note("--minus-one has taken 1 off the file's numbers for %s.", roles);
	else if (soc && soc->pins && !soc->vendor_counts_higher)
		import_note("The file does not say which kernel's pin numbers it has. Those of %s\n"
			    "are taken as mainline's. If they are one too high, import it again\n"
			    "with --force --minus-one.",
			    roles);
	else
		import_note("The numbers for %s may be one too high. On the S905X2, S905X3 and\n"
			    "S922X, the vendor's Linux 4.9 (as in CoreELEC) counts bank 0 one\n"
			    "higher than mainline, and the file does not say which it is for. If\n"
			    "it is for the vendor's, import it again with --force --minus-one%s.",
			    roles, lower);
}

/* @path is the tree that the user gave, or NULL for the running one if that can be the box's */
void vfd_fit_board(struct vfd_wiring *wiring, const char *path, bool minus_one)
{
	const void *tree = load_board(path, vfd_vendor(wiring->pins));
	unsigned int i;

	if (tree) {
		for (i = 0; i < wiring->num_pins; i++)
			look_up_pin(tree, &wiring->pins[i], path);
		disable_rivals(wiring, tree);
		name_holders(wiring, tree);
	}

	explain_numbering(wiring, tree, minus_one);
}
