$(BUILD)/asan/tests/soak/test_soak: $(BUILD)/asan/obj/tests/soak/soak.o
