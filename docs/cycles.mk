# Delayed inclusion as a Makefile: one target for each file of each cycle.
#
#     make -f cycles.mk -j4          # NAME.dual for every NAME.rap here
#     make -f cycles.mk a.dual       # or just one
#
# The files of a.rap go to a.cycles/000.cols and so on. Since -o writes atomically, make can be
# killed at any moment, and goes on from the last whole file.

SELF := $(lastword $(MAKEFILE_LIST))
MAKEFLAGS += --no-print-directory
SEED ?= rapseed
SOLVE ?= rapsolve-lp
MAX_CYCLES ?= 200

ifndef CYCLE

all: $(patsubst %.rap,%.dual,$(wildcard *.rap))

%.dual: %.rap
	@$(MAKE) -f $(SELF) NAME=$* CYCLE=0

else # How many cycles there are shows only as they are made, so each has a make of its own.

FOLLOWING := $(shell expr $(CYCLE) + 1)
THIS := $(NAME).cycles/$(shell printf %03d $(CYCLE))
NEXT := $(NAME).cycles/$(shell printf %03d $(FOLLOWING))

cycle: $(NEXT).cols
	@if rapdump --summary $< | grep -qx 'final yes'; then \
		rapcheck $(NAME).rap $(THIS).dual && ln -f $(THIS).dual $(NAME).dual; \
	elif [ $(FOLLOWING) -lt $(MAX_CYCLES) ]; then \
		$(MAKE) -f $(SELF) CYCLE=$(FOLLOWING); \
	else \
		echo "$(NAME).rap: not final after $(MAX_CYCLES) cycles" >&2; exit 3; \
	fi

$(NAME).cycles/000.cols: $(NAME).rap
	@mkdir -p $(@D)
	$(SEED) -o $@ $<

$(THIS).rlp: $(THIS).cols
	raprestrict -o $@ $(NAME).rap $<

$(THIS).dual: $(THIS).rlp
	$(SOLVE) -o $@ $<

$(NEXT).cols: $(THIS).dual
	rapprice -o $@ $(NAME).rap $<

endif

.PHONY: all cycle
