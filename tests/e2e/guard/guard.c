#include "tests/e2e/guard/guard.h"

#include <errno.h>
#include <limits.h>
#include <linux/filter.h>
#include <linux/futex.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { GUARD_TURN, CALLER_TURN };

static atomic_uint turn = GUARD_TURN;
static void (*job)(void *);
static void *job_context;

static _Thread_local bool guarded;
static atomic_uint allocations;
static atomic_uint locks;
static atomic_uint system_calls;
static atomic_int last_system_call;

// These names are glibc's and the linker's.
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses)
#define COUNTED(counter, type, name, real, parameters, arguments) \
    type real parameters;                                         \
    type name parameters                                          \
    {                                                             \
        counter += guarded;                                       \
        return real arguments;                                    \
    }
#define COUNTED_LOCK(name, lock_type) \
    COUNTED(locks, int, __wrap_##name, __real_##name, (lock_type * lock), (lock))

COUNTED(allocations, void *, malloc, __libc_malloc, (size_t size), (size))
COUNTED(allocations, void *, calloc, __libc_calloc, (size_t count, size_t size), (count, size))
COUNTED(allocations, void *, realloc, __libc_realloc, (void *old, size_t size), (old, size))
COUNTED(allocations, void *, aligned_alloc, __libc_memalign, (size_t to, size_t size), (to, size))
COUNTED_LOCK(pthread_mutex_lock, pthread_mutex_t)
COUNTED_LOCK(pthread_mutex_trylock, pthread_mutex_t)
COUNTED_LOCK(pthread_rwlock_rdlock, pthread_rwlock_t)
COUNTED_LOCK(pthread_rwlock_wrlock, pthread_rwlock_t)
COUNTED_LOCK(pthread_spin_lock, pthread_spinlock_t)
COUNTED_LOCK(sem_wait, sem_t)

void __libc_free(void *memory);
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses)

void free(void *memory)
{
    allocations += guarded;
    __libc_free(memory);
}

int posix_memalign(void **memory, size_t alignment, size_t size)
{
    *memory = aligned_alloc(alignment, size);
    return *memory != NULL ? 0 : ENOMEM;
}

static void pass_turn(unsigned to)
{
    turn = to;
    syscall(SYS_futex, &turn, FUTEX_WAKE_PRIVATE, INT_MAX);
}

static void await_turn(unsigned own)
{
    while (turn != own) {
        syscall(SYS_futex, &turn, FUTEX_WAIT_PRIVATE, !own, NULL);
    }
}

static void on_trap(int signal_number, siginfo_t *info, void *context)
{
    system_calls++;
    last_system_call = info->si_syscall;
}

// Lets through the return from the trap's handler, and the futex that hands jobs over.
static bool trap_system_calls(void)
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_rt_sigreturn, 4, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_futex, 0, 2),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[0])),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, (uint32_t)(uintptr_t)&turn, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

static void *serve(void *context)
{
    // A thread's first allocation maps memory, which it could not do under the filter.
    void *volatile first = malloc(1);
    free(first);
    if (!trap_system_calls()) {
        perror("cannot filter system calls");
        _exit(1);
    }
    guarded = true;
    for (;;) {
        pass_turn(CALLER_TURN);
        await_turn(GUARD_TURN);
        job(job_context);
    }
}

void guard_start(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, serve, NULL);
    await_turn(CALLER_TURN);
}

void guard_run(void (*function)(void *), void *context)
{
    // cmocka puts a handler of its own in place for each test.
    const struct sigaction action = {.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO};
    sigaction(SIGSYS, &action, NULL);
    job = function;
    job_context = context;
    pass_turn(GUARD_TURN);
    await_turn(CALLER_TURN);
}

Offences guard_take_offences(void)
{
    return (Offences){atomic_exchange(&allocations, 0), atomic_exchange(&locks, 0),
                      atomic_exchange(&system_calls, 0), last_system_call};
}
