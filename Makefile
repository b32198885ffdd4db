CFLAGS ?= -O2 -g
BUILD ?= build
PACKAGES := jack ncursesw alsa sndfile inih kissfft-float
WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
            -Wcast-qual -Wformat=2 -Wundef -Wvla
BASE_FLAGS := -std=c11 -D_GNU_SOURCE -I. -pthread -fno-math-errno \
              $(shell pkg-config --cflags $(PACKAGES))
LIBS := $(shell pkg-config --libs $(PACKAGES)) -lportmidi -lm -pthread

SOURCES := $(filter-out src/main.c,$(shell find dsp ui src -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))

all: $(BUILD)/aulos
objects: $(OBJECTS)

$(BUILD)/aulos: $(BUILD)/src/main.o $(BUILD)/libaulos.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/libaulos.a: $(OBJECTS)
	rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/libsupport.a: $(SUPPORT)
	rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/tests/%.o $(BUILD)/libsupport.a $(BUILD)/libaulos.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -lcmocka

$(BUILD)/tests/%.o: WARNINGS :=
$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(BASE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
.SECONDARY:
.PHONY: all objects
