# Formatting and static checks. A file is checked again only when it or its headers change.

CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

# FILES may name files or folders.
FILES ?= dsp ui src tests
TIDY_FILES = $(call find,$(FILES),*.c)
FORMAT_FILES = $(TIDY_FILES) $(call find,$(FILES),*.h) $(call find,$(FILES),*.cpp)

lint: ## Check format, warnings and clang-tidy; FILES='src/midi ui/control/keys.c' picks some
	@$(SETUP) install build test lint
	@$(MAKE) $(IN_PARALLEL) --keep-going --output-sync lint-files

lint-files: lint-format $(TIDY_FILES:%.c=$(BUILD)/lint/%.ok)

lint-format:
	@$(CLANG_FORMAT) --dry-run --Werror $(FORMAT_FILES) </dev/null

$(BUILD)/lint/%.ok: %.c .clang-tidy tests/.clang-tidy .make/compile.mk
	$(call step,lint) $(CC) $(call source_flags,$<) -Werror -fsyntax-only \
		-MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@$(CLANG_TIDY) --quiet $< -- $(call source_flags,$<) -fno-caret-diagnostics
	@touch $@

format: ## Format the sources; takes FILES too
	@$(CLANG_FORMAT) -i $(FORMAT_FILES) </dev/null

-include $(call find,$(BUILD)/lint,*.d)
.PHONY: lint lint-files lint-format format
