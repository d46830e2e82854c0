#include <dlfcn.h>
#include <link.h>

#include <algorithm>
#include <typeinfo>
#include <utility>

#include "sdlpatch/hosts/staging/calls.h"
#include "sdlpatch/hosts/staging/names.h"

namespace
{

constexpr char channel_name[] = "OPL";
constexpr int stock_rate_hz = 49716;
constexpr float stock_gain = 1.5F;
constexpr uint8_t open_bus = 0xff;

struct taken_state {
    std::unordered_map<uint16_t, port_reader> readers; /* Staging's, of the ports that are taken */
    std::unordered_map<uint16_t, port_writer> writers;
    channel_pointer channel;  /* which this keeps alive after Staging has dropped it */
    channel_handler *handler; /* inside that, or null if the channel was added */
    channel_handler stock_handler;
};

/* It is never destroyed, since Staging may have taken its mixer down by then. */
taken_state &taken = *new taken_state();

const char *check_sizes()
{
    const struct {
        const void *address;
        size_t size;
        const char *name;
    } variables[] = {
#define VARIABLE(name) {&(name), sizeof(name), #name}
        VARIABLE(PIC_Ticks),        VARIABLE(CPU_CycleMax),       VARIABLE(CPU_CycleLeft),
        VARIABLE(CPU_Cycles),       VARIABLE(CPU_IODelayRemoved), VARIABLE(MemBase),
        VARIABLE(io_read_handlers), VARIABLE(io_write_handlers)};
    for (const auto &variable : variables) {
        Dl_info place;
        void *symbol = nullptr;
        if (!dladdr1(variable.address, &place, &symbol, RTLD_DL_SYMENT) || !symbol ||
            static_cast<const ElfW(Sym) *>(symbol)->st_size != variable.size)
            return variable.name;
    }
    return nullptr;
}

/* ---- Ports ---------------------------------------------------------------------------------- */

struct card_reader {
    uint8_t (*in)(uint16_t port);
    uint32_t operator()(uint16_t port, io_width_t) const
    {
        return in(port);
    }
};

struct card_writer {
    void (*out)(uint16_t port, uint8_t value);
    void operator()(uint16_t port, uint32_t value, io_width_t) const
    {
        out(port, static_cast<uint8_t>(value));
    }
};

/* The handler that a table has for a port, or an empty one. */
template <class handler>
const handler &handler_in(const std::unordered_map<uint16_t, handler> &table, uint16_t port)
{
    static const handler none;
    const auto found = table.find(port);
    return found == table.end() ? none : found->second;
}

const port_writer &stock_writer(uint16_t port)
{
    return handler_in(taken.writers.count(port) ? taken.writers : io_write_handlers[0], port);
}

uintptr_t device_at(uint16_t port)
{
    const port_writer &writer = stock_writer(port);
    if (const auto function = writer.target<void (*)(uint16_t, uint32_t, io_width_t)>())
        return reinterpret_cast<uintptr_t>(*function);
    return writer ? reinterpret_cast<uintptr_t>(&writer.target_type()) : 0;
}

uint8_t stock_in(uint16_t port)
{
    const port_reader &reader =
        handler_in(taken.readers.count(port) ? taken.readers : io_read_handlers[0], port);
    return reader ? static_cast<uint8_t>(reader(port, io_width_t::byte)) : open_bus;
}

void stock_out(uint16_t port, uint8_t value)
{
    if (const port_writer &writer = stock_writer(port))
        writer(port, value, io_width_t::byte);
}

void take_port(uint16_t port, uint8_t (*in)(uint16_t), void (*out)(uint16_t, uint8_t))
{
    taken.writers[port] = handler_in(io_write_handlers[0], port);
    IO_RegisterWriteHandler(port, card_writer{out}, io_width_t::byte, 1);
    if (in) {
        taken.readers[port] = handler_in(io_read_handlers[0], port);
        IO_RegisterReadHandler(port, card_reader{in}, io_width_t::byte, 1);
    }
}

bool holds_port(uint16_t port)
{
    return handler_in(io_write_handlers[0], port).target<card_writer>();
}

/* Where Staging has put in a new handler, the saved one is of a device that is gone. */
template <class ours, class table> void give_back(table &saved, table &live)
{
    for (const auto &entry : saved) {
        if (!handler_in(live, entry.first).template target<ours>())
            continue;
        if (entry.second)
            live[entry.first] = entry.second;
        else
            live.erase(entry.first);
    }
    saved.clear();
}

void release_ports()
{
    give_back<card_reader>(taken.readers, io_read_handlers[0]);
    give_back<card_writer>(taken.writers, io_write_handlers[0]);
}

/* ---- The channel ---------------------------------------------------------------------------- */

uint32_t mixer_rate_hz()
{
    return static_cast<uint32_t>(MIXER_GetSampleRate());
}

bool has_low_pass()
{
    const auto low_pass = low_pass_of ? low_pass_of : low_pass_of_const;
    const channel_pointer channel = MIXER_FindChannel(channel_name);
    return low_pass && channel && low_pass(channel.get()) != FilterState::off;
}

/* Any std::function ends with two pointers into its program's code, and can say what type it holds.
 * The handler is the one in the channel that holds a method of Staging's FM device. */
channel_handler *find_handler(MixerChannel *channel, address_range code)
{
    constexpr size_t most_words = 128, function_words = sizeof(channel_handler) / sizeof(void *);
    using fm_handler = decltype(std::bind(std::declval<void (Opl::*)(int)>(), std::declval<Opl *>(),
                                          std::placeholders::_1));
    const auto words = reinterpret_cast<uintptr_t *>(channel);
    for (size_t end = function_words; end <= most_words; end++) {
        if (!range_holds(code, words[end - 2]) || !range_holds(code, words[end - 1]))
            continue;
        const auto handler = reinterpret_cast<channel_handler *>(&words[end - function_words]);
        if (handler->target<fm_handler>())
            return handler;
    }
    return nullptr;
}

channel_pointer add_channel(const channel_handler &handler)
{
    channel_pointer (*const older)(channel_handler, int, const char *, const channel_features &) =
        MIXER_AddChannel;
    channel_pointer (*const newer)(channel_handler, int, const std::string &,
                                   const channel_features &) = MIXER_AddChannel;
    if (!older && !newer)
        return nullptr;
    const int hz = MIXER_GetSampleRate();
    return older ? older(handler, hz, channel_name, {}) : newer(handler, hz, channel_name, {});
}

bool take_channel(address_range code, void (*play)(int16_t *, size_t))
{
    const auto handler = [play](int frames) {
        constexpr int most_frames = 1024;
        int16_t samples[2 * most_frames];
        for (; frames > 0; frames -= most_frames) {
            const int count = std::min(frames, +most_frames);
            play(samples, static_cast<size_t>(count));
            taken.channel->AddSamples_s16(count, samples);
        }
    };
    const channel_pointer stock = MIXER_FindChannel(channel_name);
    if (!stock) {
        taken.channel = add_channel(handler);
        if (!taken.channel)
            return false;
        taken.channel->Set0dbScalar(stock_gain);
        taken.channel->Enable(true);
    } else if ((taken.handler = find_handler(stock.get(), code))) {
        taken.channel = stock;
        taken.stock_handler = std::exchange(*taken.handler, handler);
        stock->SetSampleRate(MIXER_GetSampleRate());
    }
    return taken.channel != nullptr;
}

void release_channel()
{
    if (taken.handler) {
        *std::exchange(taken.handler, nullptr) = taken.stock_handler;
        taken.channel->SetSampleRate(stock_rate_hz);
    } else if (taken.channel) {
        MIXER_DeregisterChannel(taken.channel);
    }
    taken.channel = nullptr;
}

bool wake_channel()
{
    return taken.handler && taken.channel->WakeUp();
}

} // namespace

extern "C" const staging_calls STAGING_CALLS = {
    {&PIC_Ticks, &CPU_CycleMax, &CPU_CycleLeft, &CPU_Cycles, &CPU_IODelayRemoved, &MemBase},
    check_sizes,
    device_at,
    stock_in,
    stock_out,
    take_port,
    holds_port,
    release_ports,
    MIXER_LockMixerThread,
    MIXER_UnlockMixerThread,
    mixer_rate_hz,
    has_low_pass,
    take_channel,
    release_channel,
    wake_channel};
