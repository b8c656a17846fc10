# SPDX-License-Identifier: GPL-2.0-only
# Builds $(O)/ledkeyctl, against libgpiod 1.6 or 2.x.

O ?= ../../build/ledkeyctl
DRIVER := ../../drivers/auxdisplay/ledkey

CFLAGS ?= -O2 -g
GPIOD_CFLAGS ?=
GPIOD_LIBS ?= -lgpiod
VERSION := $(shell ../../scripts/version.sh)

# The chip table and the text rules are the driver's own.
shared := charset.o chips.o text.o
own := $(patsubst %.c,%.o,$(wildcard *.c))
stubs := $(addprefix $(O)/linux/,bitops.h bits.h mod_devicetable.h)

flags = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' \
	-I$(O) -I$(DRIVER) -include kernel-shim.h $(GPIOD_CFLAGS) $(CPPFLAGS) $(CFLAGS)

$(O)/ledkeyctl: $(addprefix $(O)/,$(own) $(shared))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(GPIOD_LIBS)

headers := $(wildcard *.h $(DRIVER)/*.h) $(stubs) $(O)/key-names.h

$(addprefix $(O)/,$(own)): $(O)/%.o: %.c $(headers)
	$(CC) $(flags) -c -o $@ $<

$(addprefix $(O)/,$(shared)): $(O)/%.o: $(DRIVER)/%.c $(headers)
	$(CC) $(flags) -Wno-pointer-sign -c -o $@ $<

$(stubs):
	mkdir -p $(@D)
	touch $@

# Aliases are defined by name, so matching numbers leaves one name a code.
$(O)/key-names.h: | $(stubs)
	echo | $(CC) -E -dM -include linux/input-event-codes.h - >$@.tmp
	sed -En 's/^#define ((KEY|BTN)_[A-Z0-9_]+) [0-9].*/{ \1, "\1" },/p' $@.tmp | \
		LC_ALL=C sort >$@
