$(BUILD)/tests/sound/test_stage: TEST_LDFLAGS = -Wl,--wrap=clock_now_s
