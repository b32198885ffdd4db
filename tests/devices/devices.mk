$(BUILD)/tests/devices/test_alsa: $(BUILD)/obj/tests/devices/cards.o
