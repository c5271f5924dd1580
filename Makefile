# make            build the programs into build/bin; installs nothing
# make deps       install the Debian packages that are missing
# make demo       generate an LP of ten million columns, solve it and check the proof
# make test       run the tests, or those in TESTS; `make sanitize` does so under ASan and UBSan
# make race       run the threaded code under ThreadSanitizer
# make verdicts   judge the verdicts on 100,000 wild LPs and 20,000 rotations in exact arithmetic
# make fuzz       run each fuzzer, or those in FUZZERS, for FUZZ_SECONDS (needs clang)
# make lint       formatting, clang-tidy, shellcheck, and warnings as errors
# make cluster    run the recipes for ssh and Slurm against real daemons (needs root)
# make bench      time the programs beside other solvers; `make bench-full` takes much longer
# make tables     regenerate the paper's tables
# make install    into DESTDIR and PREFIX; `make uninstall` takes it out again
# make dist       leave a source tarball in build/

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O3 -g
BENCH ?= quick
FUZZ_SECONDS ?= 300

# Contracting a*b+c would let the instruction set change the bits of a result.
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -ffp-contract=off \
	-fno-math-errno -I. -Ilibcommon
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wno-missing-field-initializers \
	-Wno-unknown-warning-option -Wno-format-truncation
SANITIZE = -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all

# The optional libraries, each as NAME:HEADER. One that links is used, and defines HAVE_NAME.
OPTIONAL ?= expat:expat.h minizip:minizip/unzip.h xlsxwriter:xlsxwriter.h
FOUND = $(file <$(BUILD)/found)
DEFINES = $(filter -D%,$(FOUND))

COMPILE = $(CC) $(LANGUAGE) $(DEFINES) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) -Wl,--as-needed $(LDFLAGS)
LIBRARIES = $(filter -l%,$(FOUND)) -lglpk -lz -lm $(LDLIBS)

LIBRARY_SOURCES := $(sort $(shell find libcommon formats tools/*/ -name '*.c'))
LIBRARY = $(BUILD)/librap.a
PROGRAMS := $(patsubst tools/%.c,$(BUILD)/bin/%,$(wildcard tools/*.c))
UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/unit/%,$(wildcard tests/unit/*_test.c))
UNIT_SUPPORT := $(patsubst %.c,$(BUILD)/obj/%.o,\
	$(filter-out %_test.c,$(wildcard tests/unit/*.c)))
FUZZ_TARGETS := $(patsubst %.c,$(BUILD)/obj/%.o,\
	$(filter-out %/replay.c,$(wildcard tests/fuzz/*.c)))
BENCH_PROGRAMS := $(patsubst tests/%.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
PAGES := $(wildcard tools/*.[17] formats/*.5)
C_FILES := $(shell find libcommon formats tools tests -name '*.[ch]')
SHELL_FILES := .ci/run \
	$(shell find .ci tools tests docs -name '*.sh' -o -name '*.bash' -o -name '*.bats')

RELEASE := rap-$(shell sed -n 's/^.define RELEASE "\(.*\)"/\1/p' tools/cli/tool.c)

PACKAGES = gcc libc6-dev zlib1g-dev libglpk-dev libgmp-dev bats glpk-utils coinor-clp coinor-cbc parallel \
	python3 time file mandoc libexpat1-dev libminizip-dev libxlsxwriter-dev

# Trying the built-in rules on every header would take longer than the demo does.
MAKEFLAGS += --no-builtin-rules

.PHONY: all deps demo test sanitize race verdicts fuzz cluster lint format bench bench-full tables \
	install uninstall dist clean always
.SECONDARY:
.DELETE_ON_ERROR:

all: $(PROGRAMS)

# Everything waits for this file, so `make -j deps test` compiles only once the packages are there.
$(BUILD)/found: always | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@tools/find-libraries.sh '$(OPTIONAL)' $(LINK) $(CPPFLAGS) > $@.$$$$ && mv -f $@.$$$$ $@

# This file changes when the compiler, a flag or the libraries found do.
$(BUILD)/flags: $(BUILD)/found always
	@echo $(COMPILE) $(LDFLAGS) $(LIBRARIES) > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv -f $@.new $@

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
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
	$(LINK) $^ $(LIBRARIES) -lgmp -o $@

$(BUILD)/bench/%: $(BUILD)/obj/tests/bench/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $^ $(LIBRARIES) -o $@

$(BUILD)/replay: $(BUILD)/obj/tests/fuzz/replay.o $(FUZZ_TARGETS) $(LIBRARY)
	$(LINK) $^ $(LIBRARIES) -o $@

$(BUILD)/starve.so: tests/starve.c $(BUILD)/flags
	$(CC) $(LANGUAGE) $(WARNINGS) -O1 -shared -fPIC $< -o $@

$(BUILD)/fuzzer: $(FUZZ_TARGETS) $(LIBRARY)
	$(LINK) -fsanitize=fuzzer $^ $(LIBRARIES) -o $@

deps:
	@tools/install-packages.sh $(PACKAGES)

demo: all
	$(BUILD)/bin/rapgen -n 1000 -K 10 --sigma 0.4 --seed 1 > $(BUILD)/demo.rap
	$(BUILD)/bin/rapiterate $(BUILD)/demo.rap | $(BUILD)/bin/rapcheck $(BUILD)/demo.rap

test: all $(UNIT_TESTS) $(BUILD)/replay $(BUILD)/starve.so
	@tests/run.sh $(BUILD) $(TESTS)

sanitize:
	@RAP_SANITIZED=1 $(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitize \
		CFLAGS='$(SANITIZE)'

race:
	@$(MAKE) --no-print-directory all BUILD=$(BUILD)/race CFLAGS='-O1 -g1 -fsanitize=thread'
	@tests/run.sh $(BUILD)/race race

verdicts: $(BUILD)/unit/verdict_test $(BUILD)/unit/proof_test
	RAP_CASES=100000 $(BUILD)/unit/verdict_test
	RAP_CASES=20000 $(BUILD)/unit/proof_test

fuzz: all
	@$(MAKE) --no-print-directory $(BUILD)/fuzz/fuzzer BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION'
	@tests/fuzz/run.sh $(BUILD) $(FUZZ_SECONDS) $(FUZZERS)

cluster: all
	@tests/cluster/run.sh $(BUILD)

lint: $(patsubst %.c,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES)))
	@clang-format --dry-run --Werror $(C_FILES)
	@shellcheck -x $(SHELL_FILES)

$(BUILD)/lint/%.ok: %.c .clang-tidy | $(BUILD)/found
	@mkdir -p $(@D)
	@$(COMPILE) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(LANGUAGE) $(DEFINES) > $@ 2>&1 || { cat $@; exit 1; }

format:
	@clang-format -i $(C_FILES)

bench: all $(BENCH_PROGRAMS)
	@tests/bench/run.sh $(BUILD) $(BENCH)

bench-full: all $(BENCH_PROGRAMS)
	@tests/bench/run.sh $(BUILD) full

tables: all
	@tests/bench/tables.sh $(BUILD)

install: all
	@tools/install.sh install "$(DESTDIR)$(PREFIX)" $(PROGRAMS) $(PAGES)

uninstall:
	@tools/install.sh uninstall "$(DESTDIR)$(PREFIX)" $(PROGRAMS) $(PAGES)

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(RELEASE).tar.gz --transform 's,^,$(RELEASE)/,S' --sort=name --owner=0 \
		--group=0 --numeric-owner --exclude=__pycache__ .ci .clang-format .clang-tidy \
		.gitignore Makefile $(wildcard README.md) docs formats libcommon tests tools

clean:
	rm -rf $(BUILD)

-include $(foreach kind,obj lint,$(patsubst %.c,$(BUILD)/$(kind)/%.d,$(filter %.c,$(C_FILES))))
