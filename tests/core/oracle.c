#include "tests/core/oracle.h"

#include <math.h>

enum { ATTACK, DECAY, SUSTAIN, RELEASE };

typedef struct channel {
    int fnum, block, key, add, add_copy, feedback, outputs;
} channel;

typedef struct unit {
    int regs[5]; /* 20, 40, 60, 80, E0 */
    int fetched[5];
    channel from; /* as fetched */
    int level, state, phase, modulation, y;
    bool split, idle;
} unit;

typedef struct timer {
    int preset, counter;
    bool flag, mask, start, running, overflowed, began;
} timer;

typedef struct oracle {
    bool opl3;
    int count; /* of operators */
    long slot, sweep, e;
    int sine[256], exponent[256];
    unit ops[36];
    channel channels[18];
    timer timers[2];
    int queues[9][4], sums[2];
    int address, old_address, old_data, clearing;
    int is_new, waves, r008, r0bd, joins;
    int noise, hat, cymbal;
    bool fresh_address, pending, must_wait, drum_keys, csm_sweep, was_rhythm;
    int pending_address, pending_data;
} oracle;

static int bit(long x, int b)
{
    return (int)(x >> b) & 1;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int channel_of(int k)
{
    return 3 * (k / 6) + k % 3;
}

static bool is_joined_lower(const oracle *o, int c)
{
    return c >= 0 && c % 9 < 3 && bit(o->joins, c / 9 * 3 + c % 9);
}

/* The operator at a register address, or -1. */
static int operator_at(int address)
{
    const int group = address & 0xe0, offset = address & 0x1f;
    if (group < 0x20 || group == 0xa0 || group == 0xc0 || offset > 0x15 || offset % 8 > 5)
        return -1;
    return 18 * (address >> 8) + 6 * (offset / 8) + offset % 8;
}

/* The slot in which a YM3812 stores a write, or -1. */
static int home_of(int address)
{
    if (address < 0xa0 || address > 0xcf)
        return operator_at(address);
    const int digit = address & 15;
    return digit < 12 ? digit : digit >= 14 ? digit - 14 : -1;
}

static void store(oracle *o, int address, int data)
{
    const int k = operator_at(address), low = address & 0xff, digit = address & 15;
    if (k >= 0 && low < 0xe0)
        o->ops[k].regs[low / 32 - 1] = data;
    else if (k >= 0 && (o->opl3 || o->waves))
        o->ops[k].regs[4] = data & (o->is_new ? 7 : 3);
    if (low < 0xa0 || low > 0xcf)
        return;
    if (o->opl3 && low >= 0xcc && low <= 0xce) {
        o->channels[digit - 9].feedback = data >> 1 & 7;
        o->channels[digit - 9].add_copy = data & 1;
    }
    if (o->opl3 && digit > 10)
        return;
    channel *c = &o->channels[o->opl3 ? 9 * (address >> 8) + (digit > 8 ? digit - 2 : digit)
                                      : home_of(address) % 9];
    if (low < 0xb0) {
        c->fnum = (c->fnum & 0x300) | data;
    } else if (low < 0xc0) {
        c->fnum = (c->fnum & 0xff) | (data & 3) << 8;
        c->block = data >> 2 & 7;
        c->key = bit(data, 5);
    } else {
        c->outputs = o->is_new ? data >> 4 : 3;
        c->feedback = data >> 1 & 7;
        c->add = c->add_copy = data & 1;
    }
}

static void write_global(oracle *o, int address, int data)
{
    if (address == 0x001) {
        o->waves = bit(data, 5);
    } else if (address == 0x002 || address == 0x003) {
        o->timers[address - 2].preset = data;
    } else if (address == 0x004 && bit(data, 7)) {
        o->clearing = o->opl3 ? 1 : 2;
    } else if (address == 0x004) {
        for (int t = 0; t < 2; t++) {
            o->timers[t].mask = bit(data, 6 - t);
            o->timers[t].start = bit(data, t);
        }
    } else if (address == 0x008) {
        o->r008 = data;
    } else if (address == 0x0bd) {
        o->r0bd = data;
    } else if (address == 0x104) {
        o->joins = data & 63;
    } else if (address == 0x105) {
        o->is_new = data & 1;
    }
}

static void land(oracle *o, chip_write w)
{
    if (w.port % 2 == 0) {
        o->address = w.value + (w.port == 2 && (o->is_new || w.value == 5) ? 256 : 0);
        o->fresh_address = true;
        if (w.value >= 0x20)
            o->old_address = o->address;
        return;
    }
    write_global(o, o->address, w.value);
    if (o->opl3) {
        if ((o->address & 0xff) >= 0x20)
            o->old_data = w.value;
        store(o, o->old_address, o->old_data);
    } else {
        o->pending = true;
        o->must_wait = o->fresh_address;
        o->pending_address = o->address;
        o->pending_data = w.value;
    }
    o->fresh_address = false;
}

static void run_timers(oracle *o, int k)
{
    for (int i = 0; i < 2; i++) {
        timer *t = &o->timers[i];
        const bool any_slot = i == 1 && !o->opl3;
        if (t->mask || o->clearing)
            t->flag = false;
        else if (t->overflowed)
            t->flag = true;
        const bool loads = (k == 0 || any_slot) && (t->overflowed || t->began);
        if (loads)
            t->counter = t->preset;
        if (i == 0 && k == 0)
            o->csm_sweep = !o->opl3 && loads && bit(o->r008, 7);
        t->overflowed = t->began = false;
        if (k == o->count - 1 && t->running && (o->sweep + 1) % (i ? 16 : 4) == 0)
            t->overflowed = ++t->counter == 256;
        if (k == o->count - 1 || any_slot) {
            t->began = t->start && !t->running;
            t->running = t->start;
        }
    }
    if (o->clearing)
        o->clearing--;
}

static int16_t take_sum(oracle *o, int side)
{
    const int sum = o->sums[side] < -32768 ? -32768 : least(o->sums[side], 32767);
    int b = 0;
    while (!o->opl3 && (sum >> b < -512 || sum >> b > 511))
        b++;
    o->sums[side] = 0;
    return (int16_t)((sum >> b) * (1 << b));
}

static void route(oracle *o, int k, int16_t *frame)
{
    const int n = (k + 3) % o->count;
    unit *op = &o->ops[k];
    const unit *previous = &o->ops[(k + o->count - 3) % o->count];
    const bool rhythm = bit(o->r0bd, 5), second = k % 6 >= 3;
    const bool link = second && is_joined_lower(o, channel_of(k));
    const bool last = second && !link;
    const bool drum = rhythm && (k == 13 || k == 14);
    op->split = link && !previous->from.add && previous->from.add_copy;
    const bool direct = link ? op->split : op->from.add && !previous->split;

    const int *q = o->queues[channel_of(n) % 9];
    o->ops[n].modulation = last || drum || direct ? 0 : op->y;
    if (last && op->from.feedback && !(rhythm && (n == 13 || n == 14)))
        o->ops[n].modulation = (o->opl3 ? q[1] + q[3] : q[0] + q[1]) >> (9 - op->from.feedback);

    if (!second && !drum) {
        int *own = o->queues[channel_of(k) % 9];
        for (int i = 3; i > 0; i--)
            own[i] = own[i - 1];
        own[0] = op->y;
    }
    if (k == 15)
        frame[o->opl3] = take_sum(o, o->opl3);
    if (k == 33)
        frame[0] = take_sum(o, 0);
    if ((last || drum || direct) && (o->opl3 || !op->idle)) {
        const int times = !rhythm || k < 12 || k > 17 ? 1 : k == 12 ? 0 : 2;
        for (int side = 0; side <= (int)o->opl3; side++)
            o->sums[side] += bit(op->from.outputs, side) * times * op->y;
    }
}

static int envelope_step(const oracle *o, int r, int hi, int lo)
{
    const int odd = (int)(o->sweep % 2), quarter = (int)(o->e % 4);
    int z = 0;
    if (o->e % 8192 != 0)
        for (z = 1; !bit(o->e, z - 1);)
            z++;
    const int x =
        (lo == 1 && quarter == 0) || (lo == 2 && quarter % 2 == 0) || (lo == 3 && quarter != 3);
    if (r == 0)
        return 0;
    if (hi < 12)
        return odd &&
               (hi + z == 12 || (hi + z == 13 && bit(lo, 1)) || (hi + z == 14 && bit(lo, 0)));
    return hi == 12 ? x || odd : hi == 15 ? 3 : hi - 12 + x;
}

static void run_envelope(const oracle *o, unit *op, bool key, bool trigger)
{
    const int *f = op->fetched, level = op->level;
    const int rates[] = {f[2] >> 4, f[2] & 15, bit(f[0], 5) ? 0 : f[3] & 15, f[3] & 15};
    const int r = rates[trigger ? ATTACK : op->state];
    const int ks = (2 * op->from.block + bit(op->from.fnum, bit(o->r008, 6) ? 8 : 9)) >>
                   (bit(f[0], 4) ? 0 : 2);
    const int hi = least(r + ks / 4, 15), step = envelope_step(o, r, hi, ks % 4);
    const bool sustained = op->state == DECAY && level / 16 == (f[3] >> 4 == 15 ? 31 : f[3] >> 4);

    op->idle = false;
    if (trigger) {
        op->level = hi == 15 ? 0 : level;
        op->state = ATTACK;
    } else if (op->state == ATTACK) {
        if (level > 0 && key && hi < 15 && step > 0)
            op->level = level - (level >> (4 - step)) - 1;
        if (level == 0)
            op->state = DECAY;
    } else {
        op->idle = level >= 504;
        if (op->idle)
            op->level = 511;
        else if (step > 0 && !sustained)
            op->level = level + (1 << (step - 1));
        if (sustained)
            op->state = SUSTAIN;
    }
    if (!key)
        op->state = RELEASE;
}

static int attenuation_of(const oracle *o, const unit *op)
{
    static const int scales[] = {0, 32, 40, 45, 48, 51, 53, 55, 56, 58, 59, 60, 61, 62, 63, 64};
    static const int quarters[] = {0, 2, 1, 4};
    const int scale = 4 * (scales[op->from.fnum / 64] + 8 * op->from.block - 64);
    int u = o->sweep ? (int)((o->sweep - 1) / 64 % 210) : 0;
    if (u > 105)
        u = 210 - u;
    const int tremolo = !bit(op->fetched[0], 7) ? 0 : bit(o->r0bd, 7) ? u / 4 : u / 16;
    return least(op->level + 4 * (op->fetched[1] & 63) +
                     (scale > 0 ? scale * quarters[op->fetched[1] >> 6] / 4 : 0) + tremolo,
                 511);
}

static int run_phase(const oracle *o, unit *op, bool trigger)
{
    static const int m[] = {1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 24, 24, 30, 30};
    const int p = op->phase >> 9, v = (int)(o->sweep / 1024 % 8);
    int d = 0;
    if (bit(op->fetched[0], 6) && v % 4 != 0)
        d = (op->from.fnum >> (7 + bit(v, 0) + !bit(o->r0bd, 6))) * (bit(v, 2) ? -1 : 1);
    const int step = (((op->from.fnum + d) << op->from.block) >> 1) * m[op->fetched[0] & 15] >> 1;
    op->phase = ((trigger ? 0 : op->phase) + step) & 0x7ffff;
    return p;
}

static int drum_phase(oracle *o, int k, int p)
{
    const bool rhythm = bit(o->r0bd, 5);
    if (k == 13)
        o->hat = p;
    if (rhythm && (k == 17 || (k == 0 && !o->opl3 && !o->was_rhythm)))
        o->cymbal = p;
    o->was_rhythm = rhythm;
    const int h = o->hat, t = o->cymbal, noise = bit(o->noise, 22);
    const int m = (bit(h, 2) ^ bit(h, 7)) | (bit(h, 3) ^ bit(t, 5)) | (bit(t, 3) ^ bit(t, 5));
    if (rhythm && k == 13)
        return 512 * m + (m ^ noise ? 0xd0 : 0x34);
    if (rhythm && k == 16)
        return 512 * bit(h, 8) + 256 * (bit(h, 8) ^ noise);
    if (rhythm && k == 17)
        return 512 * m + (o->opl3 ? 0x80 : 0x100);
    return p;
}

static int wave_output(const oracle *o, int wave, int p, int attenuation)
{
    const int q = wave == 4 || wave == 5 ? 2 * p % 1024 : p;
    int a = wave == 6   ? 0
            : wave == 7 ? 8 * (bit(q, 9) ? 1023 - q : q)
                        : o->sine[bit(q, 8) ? 255 - q % 256 : q % 256];
    a = least(a + 8 * attenuation, 4095);
    const int y = o->exponent[a % 256] >> (a / 256);
    if (((wave == 1 || wave == 4 || wave == 5) && bit(p, 9)) || (wave == 3 && bit(p, 8)))
        return 0;
    return wave != 2 && wave != 3 && wave != 5 && bit(q, 9) ? -y - 1 : y;
}

static void compute(oracle *o, int k)
{
    static const int drum_bits[] = {4, 0, 2, 4, 3, 1};
    unit *op = &o->ops[k];
    if (k == 12)
        o->drum_keys = bit(o->r0bd, 5);
    const bool key = op->from.key || o->csm_sweep ||
                     (k >= 12 && k <= 17 && o->drum_keys && bit(o->r0bd, drum_bits[k - 12]));
    const bool trigger = key && op->state == RELEASE;
    const int attenuation = attenuation_of(o, op);
    run_envelope(o, op, key, trigger);
    const int p = drum_phase(o, k, run_phase(o, op, trigger));
    op->y = wave_output(o, op->fetched[4], (p + op->modulation) & 1023, attenuation);
}

static void fetch(oracle *o, int k)
{
    unit *op = &o->ops[k];
    const int c = channel_of(k);
    const channel *pitch = &o->channels[is_joined_lower(o, c - 3) ? c - 3 : c];
    const channel *above = &o->channels[(c + 3) % (o->count / 2)];
    for (int i = 0; i < 5; i++)
        op->fetched[i] = op->regs[i];
    op->from = (channel){pitch->fnum,           pitch->block,    pitch->key,
                         o->channels[c].add,    above->add_copy, above->feedback,
                         o->channels[c].outputs};
}

static void power_on(oracle *o, bool ymf262)
{
    *o = (oracle){.opl3 = ymf262, .count = ymf262 ? 36 : 18, .noise = 1};
    for (int i = 0; i < 256; i++) {
        o->sine[i] = (int)round(-256 * log2(sin((i + 0.5) * acos(-1) / 512)));
        o->exponent[i] = 2 * (int)round(1024 * exp2((255 - i) / 256.0));
    }
    for (int k = 0; k < 36; k++) {
        o->ops[k].level = 511;
        o->ops[k].state = RELEASE;
        o->channels[k / 2].outputs = 3;
    }
    fetch(o, 0);
}

void oracle_run(bool ymf262, const chip_write *writes, size_t write_count, size_t frames,
                int16_t *samples, uint8_t *flags)
{
    oracle chip, *o = &chip;
    power_on(o, ymf262);
    for (size_t next = 0; o->sweep < (long)frames; o->sweep++) {
        if (o->sweep > 0 && o->sweep % 2 == 0)
            o->e = o->e == 262144 && !o->opl3 ? 2 : o->e + 1;
        for (int k = 0; k < o->count; k++, o->slot++) {
            while (next < write_count && (long)(ymf262 ? (writes[next].tick + 18) / 8
                                                       : writes[next].tick / 4 + 2) <= o->slot)
                land(o, writes[next++]);
            run_timers(o, k);
            if (flags)
                flags[o->slot] = (o->timers[0].flag ? 0xc0 : 0) | (o->timers[1].flag ? 0xa0 : 0);
            if (!o->opl3 || (o->slot >= 4 && o->slot % 2 == 0))
                o->noise = (o->noise << 1 | (bit(o->noise, 22) ^ bit(o->noise, 8))) & 0x7fffff;
            route(o, (k + o->count - 2) % o->count, samples + o->sweep * (ymf262 ? 2 : 1));
            compute(o, k);
            if (o->pending && !o->must_wait && home_of(o->pending_address) == k) {
                store(o, o->pending_address, o->pending_data);
                o->pending = false;
            }
            o->must_wait = false;
            fetch(o, (k + 1) % o->count);
        }
    }
}
