// SPDX-License-Identifier: GPL-2.0-only
/* What the box's device tree says of the pins: their names, and whether the numbers can be right */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/import/import.h"
#include "lib/dt/node.h"

/* A run of pins with one name, such as GPIOX_0 to GPIOX_19 */
struct port {
	const char *name;
	unsigned int count;
};

/**
 * struct amlogic_soc - a family's pins, in mainline's order
 * @compatible: a pattern for the root node
 * @vendor_counts_higher: Amlogic's Linux 4.9 has one more pin at the start of bank 0
 * @bank0: the ports of &gpio
 * @bank1: the ports of &gpio_ao
 */
static const struct amlogic_soc {
	const char *compatible;
	bool vendor_counts_higher;
	struct port bank0[9];
	struct port bank1[3];
} amlogic_socs[] = {
	{ "amlogic,@(g12a|g12b|sm1)", true,
	  { { "GPIOZ", 16 }, { "GPIOH", 9 }, { "BOOT", 16 }, { "GPIOC", 8 }, { "GPIOA", 16 },
	    { "GPIOX", 20 } },
	  { { "GPIOAO", 12 }, { "GPIOE", 3 } } },
	{ "amlogic,meson-@(gxl|gxlx|gxm)", false,
	  { { "GPIOZ", 16 }, { "GPIOH", 10 }, { "BOOT", 16 }, { "CARD", 7 }, { "GPIODV", 30 },
	    { "GPIOX", 19 }, { "GPIOCLK", 2 } },
	  { { "GPIOAO", 10 } } },
	{ "amlogic,meson-gxbb", false,
	  { { "GPIOZ", 16 }, { "GPIOH", 4 }, { "BOOT", 18 }, { "CARD", 7 }, { "GPIODV", 30 },
	    { "GPIOY", 17 }, { "GPIOX", 23 }, { "GPIOCLK", 4 } },
	  { { "GPIOAO", 14 } } },
	{ "amlogic,s4", false,
	  { { "GPIOB", 14 }, { "GPIOC", 8 }, { "GPIOE", 2 }, { "GPIOD", 12 }, { "GPIOH", 12 },
	    { "GPIOX", 20 }, { "GPIOZ", 13 } } },
};

/**
 * struct board - the box, as far as it is known
 * @tree: its device tree
 * @given: the user has named @tree, so it is certain to be the box's
 * @soc: its SoC, if that is one of amlogic_socs[]
 */
struct board {
	struct tree tree;
	bool given;
	const struct amlogic_soc *soc;
};

static const char *amlogic_pad(const struct port *port, unsigned int offset)
{
	for (; port->name; offset -= port++->count)
		if (offset < port->count)
			return format("%s_%u", port->name, offset);

	return NULL;
}

/* Returns false if there is no tree of the box: a Raspberry Pi's has a &gpio too */
static bool open_board(struct board *board, const char *folder, const char *vendor)
{
	size_t i;

	board->given = folder;
	board->tree.folder = folder ?: TREE;
	if (folder && access(format("%s/.", folder), X_OK))
		import_fail(folder, errno);

	if (!tree_is_compatible(&board->tree, "", format("%s,*", vendor))) {
		if (folder)
			fail(EXIT_FAILED,
			     "%s is not the device tree of a board with %s's SoC, which the pins are for",
			     folder, vendor);
		import_note("The pins are %s's, and this is no such machine, so they were not\n"
			    "checked. Import on the box, or give --tree, to name them and find\n"
			    "what else holds them.",
			    vendor);
		return false;
	}

	for (i = 0; i < ARRAY_SIZE(amlogic_socs); i++)
		if (tree_is_compatible(&board->tree, "", amlogic_socs[i].compatible))
			board->soc = &amlogic_socs[i];
	tree_list_nodes(&board->tree);

	return true;
}

/* The running tree may be that of another board of the same maker, so it refuses nothing */
static void object(const struct board *board, const struct vfd_pin *pin, const char *cause)
{
	if (board->given)
		vfd_refuse(pin->setting, "%s", cause);
	import_note("%s: %s.\n"
		    "The overlay will not work on this machine.", pin->setting->name,
		    cause);
}

/* Returns 0 if the tree does not say */
static unsigned int count_pins(const struct tree *tree, const char *controller)
{
	struct tree_value ranges = tree_get(tree, controller, "gpio-ranges");
	unsigned int count = 0;
	size_t i;

	/* A range is a phandle, the first GPIO, the first pad and a count */
	for (i = 0; i < ranges.len / sizeof(u32); i += 4)
		if (tree_cell(ranges, i + 1) + tree_cell(ranges, i + 3) > count)
			count = tree_cell(ranges, i + 1) + tree_cell(ranges, i + 3);

	return count;
}

/* Distributions' trees often lack the labels, which "make install" then adds */
static const char *find_controller(const struct tree *tree, const struct vfd_bank *bank)
{
	const char *path = tree_get(tree, "/__symbols__", bank->label).data;
	unsigned int seen = 0;
	size_t i;

	for (i = 1; i < tree->num_nodes && !path; i++) {
		const char *node = tree->nodes[i].path;

		if (!tree_get(tree, node, "gpio-controller").data)
			continue;
		if (!tree_is_compatible(tree, node, bank->compatible) &&
		    !tree_is_compatible(tree, format("%s/..", node), bank->compatible))
			continue;
		if (seen++ == bank->index)
			path = node;
	}

	return path;
}

static void look_up_pin(const struct board *board, struct vfd_pin *pin)
{
	const struct tree *tree = &board->tree;
	const char *label = pin->bank->label, *name;
	bool bank0 = vfd_is_amlogic_bank0(pin);
	unsigned int count;

	if (board->soc)
		pin->pad = amlogic_pad(bank0 ? board->soc->bank0 : board->soc->bank1, pin->offset);

	pin->controller = find_controller(tree, pin->bank);
	if (!pin->controller) {
		object(board, pin, format("the device tree has no &%s", label));
		return;
	}

	count = count_pins(tree, pin->controller);
	if (count && pin->offset >= count) {
		const char *advice = bank0 && pin->offset == count ? "; try --minus-one" : "";

		object(board, pin, format("&%s has only pins 0 to %u%s", label, count - 1, advice));
	}

	name = tree_string(tree_get(tree, pin->controller, "gpio-line-names"), pin->offset);
	if (name && *name)
		pin->line_name = tree_printable(name);
}

static void explain_numbering(const struct vfd_wiring *wiring, const struct amlogic_soc *soc,
			      bool minus_one)
{
	const char *roles = "", *lower = "";
	unsigned int i;

	for (i = 0; i < wiring->num_pins; i++) {
		const struct vfd_pin *pin = &wiring->pins[i];
		const char *pad = soc ? amlogic_pad(soc->bank0, pin->offset - 1) : NULL;

		if (!vfd_is_amlogic_bank0(pin))
			continue;
		roles = format("%s%s%s", roles, *roles ? ", " : "", pin->role);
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
	else if (soc && !soc->vendor_counts_higher)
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

/* @folder is the tree that the user gave, or NULL for the running one if that can be the box's */
void vfd_fit_board(struct vfd_wiring *wiring, const char *folder, bool minus_one)
{
	struct board board = { };
	unsigned int i;

	if (open_board(&board, folder, wiring->pins[0].bank->vendor)) {
		for (i = 0; i < wiring->num_pins; i++)
			look_up_pin(&board, &wiring->pins[i]);
		vfd_find_rivals(wiring, &board.tree);
	}

	explain_numbering(wiring, board.soc, minus_one);
}
