# make            build the programs into build/bin; installs nothing
# make deps       install the Debian packages that are missing
# make demo       generate an LP of ten million columns, solve it and check the proof
# make test       run the tests; `make sanitize` runs them under ASan and UBSan
# make lint       formatting, clang-tidy, shellcheck, and warnings as errors

BUILD ?= build
CFLAGS ?= -O3 -g
OPENMP ?= -fopenmp

# Contracting a*b+c would let the instruction set change the bits of a result.
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -ffp-contract=off \
	-fno-math-errno -I. -Ilibcommon
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wno-missing-field-initializers -Wno-format-truncation
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(OPENMP) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(OPENMP) $(CFLAGS) -Wl,--as-needed $(LDFLAGS)
LIBRARIES = -lglpk -lz -lm $(LDLIBS)

LIBRARY_SOURCES := $(wildcard libcommon/*/*.c formats/*/*.c tools/*/*.c)
LIBRARY = $(BUILD)/librap.a
PROGRAMS := $(patsubst tools/%.c,$(BUILD)/bin/%,$(wildcard tools/*.c))
UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/unit/%,$(wildcard tests/unit/*_test.c))
UNIT_SUPPORT := $(patsubst %.c,$(BUILD)/obj/%.o,\
	$(filter-out %_test.c,$(wildcard tests/unit/*.c)))
C_FILES := $(shell find libcommon formats tools tests -name '*.[ch]')
SHELL_FILES := $(wildcard .ci/run) \
	$(shell find tools tests docs -name '*.sh' -o -name '*.bash' -o -name '*.bats')

PACKAGES = gcc libc6-dev zlib1g-dev libglpk-dev bats glpk-utils coinor-clp coinor-cbc parallel \
	python3 time file mandoc

.PHONY: all deps demo test sanitize lint format clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(PROGRAMS)

# `make -j deps test` must not start compiling while the packages are being installed.
$(BUILD)/obj/%.o: %.c | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(LIBRARY): $(LIBRARY_SOURCES:%.c=$(BUILD)/obj/%.o)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/tools/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $^ $(LIBRARIES) -o $@

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(UNIT_SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $^ $(LIBRARIES) -o $@

deps:
	@tools/install-packages.sh $(PACKAGES)

demo: all
	$(BUILD)/bin/rapgen -n 1000 -K 10 --sigma 0.4 --seed 1 > $(BUILD)/demo.rap
	$(BUILD)/bin/rapiterate $(BUILD)/demo.rap | $(BUILD)/bin/rapcheck $(BUILD)/demo.rap

test: all $(UNIT_TESTS)
	@tests/run.sh $(BUILD) $(TESTS)

sanitize:
	@RAP_SANITIZED=1 $(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitize \
		CFLAGS='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'

lint: $(patsubst %.c,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES)))
	@clang-format --dry-run --Werror $(C_FILES)
	@shellcheck -x $(SHELL_FILES)

$(BUILD)/lint/%.ok: %.c .clang-tidy
	@mkdir -p $(@D)
	@$(COMPILE) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(LANGUAGE) $(OPENMP) > $@ 2>&1 || { cat $@; exit 1; }

format:
	@clang-format -i $(C_FILES)

clean:
	rm -rf $(BUILD)

-include $(foreach kind,obj lint,$(patsubst %.c,$(BUILD)/$(kind)/%.d,$(filter %.c,$(C_FILES))))
