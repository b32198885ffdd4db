# The test suite. The folder that a test lies in decides how it is built.

TSAN_FLAGS := -O1 -g -fsanitize=thread
TSAN_SOURCES := $(call sources_but,$(FRONT_END))
$(eval $(call flavour,$(BUILD)/asan,$$(CC),$$(CPPFLAGS) $(ASAN_FLAGS),$(ALL_SOURCES),$$(LIBS)))
$(eval $(call flavour,$(BUILD)/tsan,$$(CC),$$(CPPFLAGS) $(TSAN_FLAGS),$(TSAN_SOURCES),$$(LIBS)))

tests_in = $(basename $(call find,$(addprefix tests/,$1),test_*.c))
# Keeps the names in $1 that contain any word of ONLY.
chosen = $(if $(ONLY),$(sort $(foreach name,$1,$(foreach word,$(ONLY),\
	$(if $(findstring $(word),$(name)),$(name))))),$1)

# The slow kinds come first, so that the quick ones fill the gaps at the end.
TESTS := $(call chosen,$(addprefix $(BUILD)/,$(call tests_in,e2e sound)) \
	$(call find,tests,test_*.sh) \
	$(addprefix $(BUILD)/tsan/,$(call tests_in,threads)) \
	$(addprefix $(BUILD)/asan/,$(call tests_in,dsp src ui)))
RUN_TESTS := AULOS=$(BUILD)/aulos BUILD=$(BUILD) JOBS=$(JOBS) tests/run.sh

test: ## Install what is missing, build and run the tests; ONLY='ring tuning' picks some
	@$(SETUP) install build test
	@$(MAKE) $(IN_PARALLEL) test-programs
	@$(RUN_TESTS) $(TESTS)

test-programs: $(TESTS) $(if $(findstring /e2e/,$(TESTS)),all)

DEVICE_PROGRAMS := $(addprefix $(BUILD)/,$(call tests_in,devices))

test-devices: ## Play through ALSA and PortMidi in a QEMU guest
	@$(SETUP) install build test devices
	@$(MAKE) $(IN_PARALLEL) all $(DEVICE_PROGRAMS)
	@LIMIT_SECONDS=900 $(RUN_TESTS) tests/devices/run.sh

SOAK_SECONDS ?= 3600
SOAK_PROGRAMS := $(addprefix $(BUILD)/asan/,$(call tests_in,soak))

soak: ## Play SOAK_SECONDS (an hour) of random performance under the sanitizers
	@$(SETUP) install build test
	@$(MAKE) $(IN_PARALLEL) $(SOAK_PROGRAMS)
	@AULOS_SOAK_SECONDS=$(SOAK_SECONDS) LIMIT_SECONDS=$$(($(SOAK_SECONDS) + 300)) \
		$(RUN_TESTS) $(SOAK_PROGRAMS)

# A test that needs more, such as TEST_LDFLAGS, says so in a .mk file beside it.
include $(call find,tests,*.mk)

.PHONY: test test-programs test-devices soak
