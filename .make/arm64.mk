# dsp/ and its tests, cross-built for aarch64 (and so for NEON) and run under QEMU's user mode.

ARM64 := $(BUILD)/arm64
ARM64_CC := aarch64-linux-gnu-gcc
CMOCKA_ARM64 := $(ARM64)/cmocka/usr
ARM64_FLAGS := -O2 $(STRICT) -isystem $(CMOCKA_ARM64)/include
ARM64_LIBS := -L$(CMOCKA_ARM64)/lib/aarch64-linux-gnu -lm
ARM64_TESTS = $(call chosen,$(addprefix $(ARM64)/,$(call tests_in,dsp)))
ARM64_LAUNCHER := qemu-aarch64 -L /usr/aarch64-linux-gnu \
	-E LD_LIBRARY_PATH=$(CMOCKA_ARM64)/lib/aarch64-linux-gnu

# Only the helpers that these tests include are built, as others need the host's libraries.
PORTABLE_SUPPORT = $(filter $(SUPPORT_SOURCES),$(patsubst %.h,%.c,\
	$(shell $(CC) -I. -MM -MG $(call find,tests/dsp,*.c))))
$(eval $(call flavour,$(ARM64),$(ARM64_CC),$(ARM64_FLAGS),$(filter dsp/%,$(SOURCES)),$(ARM64_LIBS)))

test-arm64: ## Cross-build dsp/ for aarch64 and run its tests under qemu-user; takes ONLY
	@$(SETUP) install build arm64
	@ARCHITECTURE=arm64 BUILD=$(BUILD) bash -c \
		'. tests/support/packages.sh; unpack $(ARM64)/cmocka libcmocka0 libcmocka-dev'
	@$(MAKE) $(IN_PARALLEL) PACKAGE_FLAGS= SUPPORT_SOURCES='$(PORTABLE_SUPPORT)' $(ARM64_TESTS)
	@LAUNCHER='$(ARM64_LAUNCHER)' $(RUN_TESTS) $(ARM64_TESTS)

.PHONY: test-arm64
