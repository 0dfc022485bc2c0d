/* Time, in nanoseconds. */
#pragma once

#include <stdint.h>

#define NANOSECONDS_PER_SECOND UINT64_C(1000000000)
#define NANOSECONDS_PER_MILLISECOND UINT64_C(1000000)

/* Since an arbitrary start; it never goes back. */
uint64_t clock_now(void);

/* The same clock in the system's own unit: QueryPerformanceCounter's on Windows. */
uint64_t clock_counter(void);

/* Sleeps for about this long: Windows before 10 rounds up to its timer's period. */
void clock_sleep(uint64_t nanoseconds);

/* Processor time used so far. Windows counts it in steps of up to 16 ms. */
uint64_t clock_thread_time(void);
uint64_t clock_process_time(void);
