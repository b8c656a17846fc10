# SPDX-License-Identifier: GPL-2.0-only
# Builds $(O)/ledkey-check and $(O)/ledkey-tree, against libfdt.

O ?= ../../build/check
DRIVER := ../../drivers/auxdisplay/ledkey

CFLAGS ?= -O1

# The checks of a description are the driver's own.
shared := $(notdir $(wildcard $(DRIVER)/describe*.c)) charset.c chips.c layout.c property.c text.c
programs := ledkey-check ledkey-tree
own := $(filter-out $(programs:=.c),$(wildcard *.c))

# An empty file stands in for each header of the kernel that user space lacks.
stubs := $(addprefix $(O)/stubs/,$(sort \
	$(shell sed -n 's/^.include <\(.*\)>.*/\1/p' $(DRIVER)/*.[ch])))
headers := $(wildcard *.h $(DRIVER)/*.h) ../../tools/ledkeyctl/kernel-shim.h

flags = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-Werror=implicit-function-declaration -D_GNU_SOURCE -iquote $(DRIVER) \
	-idirafter $(O)/stubs -include kernel-shim.h $(CPPFLAGS) $(CFLAGS)

all: $(addprefix $(O)/,$(programs))

$(addprefix $(O)/,$(programs)): %: %.o $(own:%.c=$(O)/%.o) $(shared:%.c=$(O)/driver/%.o)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lfdt

$(O)/%.o: %.c $(headers) | $(stubs)
	$(CC) $(flags) -c -o $@ $<

$(O)/driver/%.o: $(DRIVER)/%.c $(headers) | $(stubs)
	@mkdir -p $(@D)
	$(CC) $(flags) -Wno-pointer-sign -Wno-sign-compare -c -o $@ $<

$(stubs) &:
	@mkdir -p $(sort $(dir $(stubs)))
	@touch $(stubs)

.PHONY: all
