// Runs a function on a thread where allocating, locking and system calls are counted.
//
// The kernel traps the system calls, and the allocator is replaced for the whole program, so both
// are seen inside libraries too. Locks are seen in the program's own code.
#pragma once

typedef struct {
    unsigned allocations;
    unsigned locks;
    unsigned system_calls;
    int last_system_call;
} Offences;

void guard_start(void);

// One caller at a time. A system call that the function tries is not carried out.
void guard_run(void (*function)(void *), void *context);

// Since it was last asked.
Offences guard_take_offences(void);
