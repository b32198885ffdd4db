# The guard replaces the allocator, so it is linked into this one test alone.
GUARD_WRAPS := jack_set_process_callback pthread_mutex_lock pthread_mutex_trylock \
	pthread_rwlock_rdlock pthread_rwlock_wrlock pthread_spin_lock sem_wait

$(BUILD)/tests/e2e/test_audio_path: $(BUILD)/obj/tests/e2e/guard/guard.o
$(BUILD)/tests/e2e/test_audio_path: TEST_LDFLAGS = $(GUARD_WRAPS:%=-Xlinker --wrap=%)
