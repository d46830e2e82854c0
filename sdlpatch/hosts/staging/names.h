/* The names that DOSBox Staging exports on Linux, as far as the module needs them. A function's
 * symbol spells out the types of its arguments, so if a version changes one, the loader refuses the
 * module and says which. Nothing here depends on the layout of Staging's classes. */
#ifndef SDLPATCH_HOSTS_STAGING_NAMES_H
#define SDLPATCH_HOSTS_STAGING_NAMES_H

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>

/* A name that only some versions have. Its address is null in the others. */
#define IN_SOME_VERSIONS __attribute__((weak))

extern uint32_t PIC_Ticks;
extern int32_t CPU_CycleMax, CPU_CycleLeft, CPU_Cycles;
extern int64_t CPU_IODelayRemoved;
extern uint8_t *MemBase;

enum class io_width_t : uint8_t { byte = 1 };
using port_reader = std::function<uint32_t(uint16_t, io_width_t)>;
using port_writer = std::function<void(uint16_t, uint32_t, io_width_t)>;

/* For bytes, words and double words. */
extern std::unordered_map<uint16_t, port_reader> io_read_handlers[3];
extern std::unordered_map<uint16_t, port_writer> io_write_handlers[3];
void IO_RegisterReadHandler(uint16_t port, port_reader reader, io_width_t width, uint16_t count);
void IO_RegisterWriteHandler(uint16_t port, port_writer writer, io_width_t width, uint16_t count);

enum class ChannelFeature;
enum class FilterState { off };
using channel_handler = std::function<void(int)>;

class MixerChannel
{
  public:
    void AddSamples_s16(int frames, const int16_t *samples);
    void Enable(bool is_on);
    void Set0dbScalar(float gain);
    void SetSampleRate(int hz);
    bool WakeUp();
};

/* GetLowPassFilterState(), which is const in 0.82 only. GCC takes no method's address to be null,
 * so they are declared as functions. */
IN_SOME_VERSIONS FilterState low_pass_of_const(const MixerChannel *channel) __asm__(
    "_ZNK12MixerChannel21GetLowPassFilterStateEv");
IN_SOME_VERSIONS FilterState
low_pass_of(const MixerChannel *channel) __asm__("_ZN12MixerChannel21GetLowPassFilterStateEv");

using channel_pointer = std::shared_ptr<MixerChannel>;
using channel_features = std::set<ChannelFeature>;

channel_pointer MIXER_FindChannel(const char *name);
IN_SOME_VERSIONS channel_pointer MIXER_AddChannel(channel_handler handler, int hz, const char *name,
                                                  const channel_features &features); /* 0.82 */
IN_SOME_VERSIONS channel_pointer MIXER_AddChannel(channel_handler handler, int hz,
                                                  const std::string &name,
                                                  const channel_features &features); /* 0.83 */
void MIXER_DeregisterChannel(channel_pointer &channel);
int MIXER_GetSampleRate();
void MIXER_LockMixerThread();
void MIXER_UnlockMixerThread();

/* Staging's FM device. Only its name is used, to know its channel's handler by its type. */
class Opl;

#endif
