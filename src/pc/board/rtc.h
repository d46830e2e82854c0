/* The real-time clock. So that every run is the same, each starts at midnight on Sunday 1 January
 * 1995. */
#ifndef SRC_PC_BOARD_RTC_H
#define SRC_PC_BOARD_RTC_H

#include "src/pc/board/clock.h"

enum { RTC_INDEX_PORT = 0x70, RTC_DATA_PORT = 0x71, RTC_YEAR = 1995 };
enum { RTC_STATUS_B = 11, RTC_PERIODIC_INTERRUPT = 0x40 };

/* In binary-coded decimal. */
typedef struct rtc_time {
    uint8_t hours, minutes, seconds;
} rtc_time;

static inline uint8_t to_bcd(uint32_t value)
{
    return (uint8_t)(value / 10 * 16 + value % 10);
}

rtc_time rtc_now(const cpu_clock *clock);
uint8_t rtc_read(const cpu_clock *clock, uint8_t index);

#endif
