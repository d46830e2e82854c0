#include "src/pc/board/rtc.h"

enum { RTC_SECONDS = 0, RTC_MINUTES = 2, RTC_HOURS = 4, RTC_STATUS_A = 10 };
enum { SECONDS_IN_DAY = 24 * 60 * 60 };

rtc_time rtc_now(const cpu_clock *clock)
{
    const uint32_t seconds = (uint32_t)(clock_ticks(clock, 1) % SECONDS_IN_DAY);
    return (rtc_time){to_bcd(seconds / 3600), to_bcd(seconds / 60 % 60), to_bcd(seconds % 60)};
}

uint8_t rtc_read(const cpu_clock *clock, uint8_t index)
{
    enum { UPDATING = 0x80, USUAL_RATES = 0x26, HOURS_TO_24 = 0x02 };
    const rtc_time time = rtc_now(clock);
    switch (index) {
    case RTC_SECONDS:
        return time.seconds;
    case RTC_MINUTES:
        return time.minutes;
    case RTC_HOURS:
        return time.hours;
    case RTC_STATUS_A: /* it is busy for the last 2 ms of each second */
        return clock_ticks(clock, 500) % 500 == 499 ? UPDATING | USUAL_RATES : USUAL_RATES;
    case RTC_STATUS_B:
        return HOURS_TO_24;
    default:
        return 0;
    }
}
