# `make help` lists the targets. The rules are in .make/, one file for each job.

CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
BUILD ?= build
JOBS ?= $(shell nproc)

# Targets that install packages first build in a second make, which then finds the new libraries.
IN_PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
SETUP := .make/setup.sh

all: $(BUILD)/aulos ## Build build/aulos; installs nothing

run: ## Install what is missing, build and play; ARGS='--instrument trumpet'
	@$(SETUP) install build
	@$(MAKE) $(IN_PARALLEL) all
	@$(BUILD)/aulos $(ARGS)

docs: $(BUILD)/aulos ## Rewrite the pages that come from the command and parameter tables
	$< list commands --markdown >docs/commands.md
	$< list parameters --markdown >docs/parameters.md

clean: ## Remove everything built
	rm -rf $(BUILD)

help: ## List these targets
	@sed -n 's/^\([a-z0-9-]*\):.*## \(.*\)/\1|\2/p' Makefile .make/*.mk tests/*/*.mk | \
		awk -F'|' '{ printf "make %-14s%s\n", $$1, $$2 }'

include .make/compile.mk
include $(filter-out .make/compile.mk,$(wildcard .make/*.mk))

.PHONY: all run docs clean help
