# libFuzzer targets: tests/fuzz/fuzz_NAME.c, which starts from the files in tests/fuzz/seeds/NAME/.

FUZZ_CC ?= clang
FUZZ_FLAGS := $(ASAN_FLAGS) -fsanitize=fuzzer-no-link
FUZZ_SOURCES := $(call sources_but,$(FRONT_END) src/audio src/live src/midi)
FUZZERS = $(call chosen,$(patsubst tests/fuzz/%.c,$(BUILD)/fuzz/%,$(wildcard tests/fuzz/fuzz_*.c)))
$(eval $(call flavour,$(BUILD)/fuzz,$$(FUZZ_CC),$$(CPPFLAGS) $(FUZZ_FLAGS),$(FUZZ_SOURCES),$$(LIBS)))

$(BUILD)/fuzz/fuzz_%: $(BUILD)/fuzz/obj/tests/fuzz/fuzz_%.o $(BUILD)/fuzz/libaulos.a
	$(call step,link) $(FUZZ_CC) $(ASAN_FLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

fuzz: ## Fuzz each parser: a short seeded pass, or for FUZZ_SECONDS; takes ONLY
	@$(SETUP) install build fuzz
	@$(MAKE) $(IN_PARALLEL) $(FUZZERS)
	@LAUNCHER=.make/fuzz.sh LIMIT_SECONDS=$$(($(or $(FUZZ_SECONDS),0) + 300)) \
		$(RUN_TESTS) $(FUZZERS)

.PHONY: fuzz
