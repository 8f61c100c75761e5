/*
 * Threads share a pass over the equations. Each has its own ranges, which stay in its cache, and then takes any that
 * are left of the others'. So the leader never waits for a thread that has not begun.
 */
#ifndef PSW_TEAM_H
#define PSW_TEAM_H

#include "kernel.h"

#include <sched.h>

/* The lines of psw_run.team count the passes begun, the ranges finished, and each thread's ranges that were claimed. */
enum { TEAM_PASSES = PSW_TEAM_DISMISSED + 1, TEAM_FINISHED, TEAM_CLAIMED = PSW_TEAM_HEAD };

/*
 * A wait spins, and then offers its core to others. The leader spins for longer than a range takes, since on a busy
 * machine it would be slow to get its core back. An idle helper leaves after about a millisecond.
 */
enum { TEAM_RANGE = 384, LEADER_SPINS = 16384, HELPER_SPINS = 256, HELPER_PATIENCE = 4096 };

typedef void range_task(const psw_run *run, ptrdiff_t first, ptrdiff_t end);

static int64_t *team_line(const psw_run *run, ptrdiff_t line) { return run->team + line * PSW_TEAM_LINE; }

static int64_t team_count(const psw_run *run, ptrdiff_t line) {
    return __atomic_load_n(team_line(run, line), __ATOMIC_ACQUIRE);
}

static int64_t team_ranges(const psw_run *run) { return (run->dimension + TEAM_RANGE - 1) / TEAM_RANGE; }

static void wait_a_moment(int64_t waited, int64_t spins) {
    if (waited >= spins) {
        sched_yield();
        return;
    }
#if defined(__x86_64__)
    __builtin_ia32_pause();
#endif
}

/* The counts only grow, so a thread that is late for a pass can claim nothing of the next. */
static void take_ranges(const psw_run *run, range_task *task, int32_t thread, int64_t pass) {
    int64_t finished = 0;
    for (int32_t k = 0; k < run->threads; k++) {
        const int32_t owner = (thread + k) % run->threads;
        const int64_t first = team_ranges(run) * owner / run->threads;
        const int64_t count = team_ranges(run) * (owner + 1) / run->threads - first;
        int64_t *claimed = team_line(run, TEAM_CLAIMED + owner);
        int64_t seen = __atomic_load_n(claimed, __ATOMIC_RELAXED);
        while (seen < pass * count) {
            if (__atomic_compare_exchange_n(claimed, &seen, seen + 1, 0, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
                const ptrdiff_t e = (first + seen++ % count) * TEAM_RANGE;
                task(run, e, e + TEAM_RANGE < run->dimension ? e + TEAM_RANGE : run->dimension);
                finished++;
            }
        }
    }
    __atomic_fetch_add(team_line(run, TEAM_FINISHED), finished, __ATOMIC_RELEASE);
}

/* Returns when the task has been done for every equation. */
static void lead_team(const psw_run *run, range_task *task) {
    const int64_t pass = __atomic_add_fetch(team_line(run, TEAM_PASSES), 1, __ATOMIC_RELEASE);
    take_ranges(run, task, 0, pass);
    for (int64_t waited = 0; team_count(run, TEAM_FINISHED) < pass * team_ranges(run); waited++) {
        wait_a_moment(waited, LEADER_SPINS);
    }
}

static void help_team(const psw_run *run, range_task *task, int32_t thread) {
    int64_t served = 0;
    for (int64_t waited = 0; waited < HELPER_PATIENCE && team_count(run, PSW_TEAM_DISMISSED) == 0; waited++) {
        const int64_t pass = team_count(run, TEAM_PASSES);
        if (pass == served) {
            wait_a_moment(waited, HELPER_SPINS);
        } else {
            take_ranges(run, task, thread, pass);
            served = pass;
            waited = 0;
        }
    }
}

#endif
