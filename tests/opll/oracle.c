/* The YM2413 one slot at a time: docs/ym2413.md, step by step. */
#include "tests/opll/oracle.h"

#include <math.h>

enum { ATTACK, DECAY, SUSTAIN, RELEASE };
enum { HH = 13, TOM = 14, SD = 16, CYM = 17 };

/* Instruments 1-15, then the drums of channels 6-8. Register 00 is the top byte. */
static const uint64_t rom[18] = {0x71611e17d0780017, 0x13411a0dd8f72313, 0x13019900f2c41123,
                                 0x31610e07a8647027, 0x32211e06e0760028, 0x31221605e0710018,
                                 0x21611d0782811007, 0x23212d14a2720007, 0x61611b0664651017,
                                 0x41610b1885f77107, 0x13018311fae41004, 0x17c12407f8f82212,
                                 0x61500c05c2f52042, 0x01015503c9950302, 0x61418903f1e44013,
                                 0x0101180fdff86a6d, 0x01010000c8d8a748, 0x05010000f8aa5955};

/* All that one operator reads in its slot. */
typedef struct turn {
    int n, channel;
    uint64_t frame;
    bool carrier, drum, solo, metal, loud, rhythm, key, start;
    int bytes[8];
    int mode, fnum, block, pedal, inst, vol;
} turn;

static int bit(int value, int index)
{
    return value >> index & 1;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

void opll_oracle_reset(opll_oracle *chip)
{
    *chip = (opll_oracle){.address = -1, .noise = 1};
    for (int n = 0; n < 18; n++) {
        chip->operators[n].level = 127;
        chip->operators[n].state = RELEASE;
    }
    for (int i = 0; i < 256; i++) {
        chip->log_sine[i] = (int)lround(-256 * log2(sin((i + 0.5) * acos(-1) / 512)));
        chip->exponent[i] = (int)lround(1024 * exp2((255 - i) / 256.0));
    }
}

static void land(opll_oracle *chip)
{
    if (chip->pending.active)
        chip->registers[chip->pending.address] = chip->pending.value;
    chip->pending.active = false;
}

static void take_write(opll_oracle *chip, uint64_t slot, const chip_write *write)
{
    int address = chip->address;
    const bool first = !chip->address_used;
    chip->address_used = write->port & 1;
    if (!(write->port & 1)) {
        chip->address = write->value;
        return;
    }
    if (address < 0 || (address >= 8 && address < 0x0e) || address == 0x0f || address >= 0x40)
        return;
    uint64_t due = slot + 3;
    if (address >= 0x10) {
        due = slot + (first ? 5 : 4);
        while ((int)(due % 18) != (address & 15) + 2)
            due++;
        address = (address & 0x30) + (address & 15) % 9;
    }
    land(chip); /* only a write that broke the wait finds one still pending */
    chip->pending.active = true;
    chip->pending.address = address;
    chip->pending.value = write->value;
    chip->pending.due = due;
}

static bool rhythm_at(const opll_oracle *chip, uint64_t slot)
{
    if (chip->pending.active && chip->pending.address == 0x0e && chip->pending.due <= slot)
        return bit(chip->pending.value, 5);
    return bit(chip->registers[0x0e], 5);
}

static turn read_registers(const opll_oracle *chip, int n)
{
    static const int key_bits[6] = {4, 0, 2, 4, 3, 1};
    const uint64_t slot = 18 * chip->frame + (uint64_t)n;
    turn op = {.n = n, .channel = 3 * (n / 6) + n % 3, .frame = chip->frame, .carrier = n / 3 % 2};
    const int control = chip->registers[0x20 + op.channel];
    op.rhythm = rhythm_at(chip, slot);
    op.drum = n >= 12 && chip->drum_mode;
    op.solo = (n == HH || n == TOM) && op.rhythm;
    op.metal = (n == HH || n == SD || n == CYM) && rhythm_at(chip, slot + 1);
    op.loud = n >= 13 && rhythm_at(chip, slot + 3);
    op.fnum = chip->registers[0x10 + op.channel] + 256 * bit(control, 0);
    op.block = control >> 1 & 7;
    op.pedal = bit(control, 5);
    op.key = bit(control, 4) || (op.drum && bit(chip->registers[0x0e], key_bits[n - 12]));
    op.inst = chip->registers[0x30 + op.channel] >> 4;
    op.vol = chip->registers[0x30 + op.channel] & 15;
    const int row = op.drum ? 15 + op.channel - 6 : op.inst - 1;
    for (int i = 0; i < 8; i++)
        op.bytes[i] = row < 0 ? chip->registers[i] : (int)(rom[row] >> (56 - 8 * i) & 255);
    op.mode = op.bytes[op.carrier];
    op.start = chip->operators[n].state == RELEASE && op.key && chip->operators[n].level >= 124;
    return op;
}

static int base_rate(const turn *op, int state)
{
    const int release = op->bytes[6 + op->carrier] & 15;
    if (!op->key && !op->carrier && !(op->drum && (op->n == HH || op->n == TOM)))
        return 0;
    if (!op->key && op->carrier && !bit(op->mode, 5) && !op->pedal)
        return 7;
    if (op->start || state == ATTACK)
        return op->bytes[4 + op->carrier] >> 4;
    if (state == DECAY)
        return op->bytes[4 + op->carrier] & 15;
    if (state == SUSTAIN)
        return bit(op->mode, 5) ? 0 : release;
    if (op->key)
        return 12;
    return op->pedal ? 5 : release;
}

static void run_envelope(opll_oracle *chip, const turn *op)
{
    static const int extra[4][4] = {{0, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 1, 0}, {1, 1, 1, 0}};
    int *level = &chip->operators[op->n].level, *state = &chip->operators[op->n].state;
    const int r = base_rate(op, *state);
    const int k = (2 * op->block + bit(op->fnum, 8)) >> (bit(op->mode, 4) ? 0 : 2);
    const int hi = least(15, r + (k >> 2)), lo = k & 3;
    const uint64_t beat = op->frame >> 2;
    int z = hi;
    for (uint64_t rest = beat; rest && !(rest & 1); rest >>= 1)
        z++;
    const bool slow =
        r > 0 && beat > 0 && (z == 11 || (z == 12 && bit(lo, 1)) || (z == 13 && bit(lo, 0)));
    const int g = hi + extra[lo][beat & 3];
    const int c = (int)((op->frame + (op->n == 17)) & 3);
    const int fall = hi < 12   ? slow && c == 3
                     : g == 12 ? c == 3
                     : g == 13 ? c & 1
                     : g == 14 ? 1
                               : 2;

    if (op->start) {
        *level = hi == 15 ? 0 : *level;
        *state = ATTACK;
    } else if (*state == ATTACK) {
        if (*level == 0)
            *state = DECAY;
        else if (op->key && hi >= 12 && hi <= 14)
            *level -= (*level >> (16 - g)) + 1;
        else if (op->key && hi < 12 && slow)
            *level -= (*level >> 4) + 1;
    } else if (*state == DECAY && *level >> 3 == op->bytes[6 + op->carrier] >> 4) {
        *level = *level >= 124 ? 127 : *level;
        *state = SUSTAIN;
    } else {
        *level = *level >= 124 ? 127 : *level + fall;
    }
    if (!op->key)
        *state = RELEASE;
}

static int run_phase(opll_oracle *chip, const turn *op)
{
    static const int multipliers[16] = {1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 24, 24, 30, 30};
    const bool restart = op->carrier || op->solo ? op->start : chip->operators[op->n + 3].start;
    int *counter = &chip->operators[op->n].phase, f = 2 * op->fnum;
    const int bends[8] = {0, f >> 8, f >> 7, f >> 8, 0, -(f >> 8), -(f >> 7), -(f >> 8)};
    if (bit(op->mode, 6))
        f += bends[op->frame >> 10 & 7];
    const int p = *counter >> 9, step = (((f << op->block) >> 1) * multipliers[op->mode & 15]) >> 1;
    *counter = ((restart ? 0 : *counter) + step) & 0x7ffff;
    chip->operators[op->n].start = op->start;

    if (op->n == HH)
        chip->hi_hat_phase = p;
    if (op->n == CYM && op->metal)
        chip->cymbal_phase = p;
    if (!op->metal)
        return p;
    const int h = chip->hi_hat_phase, c = chip->cymbal_phase, noise = bit(chip->noise, 0);
    const int x = (bit(h, 2) ^ bit(h, 7)) | (bit(h, 3) ^ bit(c, 5)) | (bit(c, 3) ^ bit(c, 5));
    if (op->n == HH)
        return 512 * x + (x ^ noise ? 208 : 52);
    return op->n == SD ? 512 * bit(h, 8) + 256 * (bit(h, 8) ^ noise) : 512 * x + 256;
}

static int modulation(const opll_oracle *chip, const turn *op)
{
    const int feedback = op->bytes[3] & 7;
    if (op->carrier)
        return op->n >= 16 && op->rhythm ? 0 : 2 * chip->operators[op->n - 3].out;
    if (op->solo || feedback == 0)
        return 0;
    return (chip->operators[op->n].o1 + chip->operators[op->n].o2) >> (8 - feedback);
}

static int attenuation(const turn *op, int level)
{
    static const int key_scale[16] = {0,  32, 40, 45, 48, 51, 53, 55,
                                      56, 58, 59, 60, 61, 62, 63, 64};
    const int base = op->drum && (op->n == HH || op->n == TOM) ? 8 * op->inst
                     : op->carrier                             ? 8 * op->vol
                                                               : 2 * (op->bytes[2] & 63);
    const int ksl = op->bytes[2 + op->carrier] >> 6;
    const int height = key_scale[op->fnum >> 5] - 8 * (8 - op->block);
    const int scale = ksl == 0 || height < 0 ? 0 : (2 * height) >> (3 - ksl);
    const int x = op->frame == 0 ? 0 : (int)(((op->frame - 1) >> 6) % 210);
    return least(127, level + base + scale + (bit(op->mode, 7) ? least(x, 210 - x) >> 3 : 0));
}

/* Returns what the operator adds to the frame, times its gain. */
static int run_operator(opll_oracle *chip, int n, const uint16_t *gains)
{
    static const int drum_voices[18] = {
        [HH] = CHIP_HI_HAT, CHIP_TOM, CHIP_BASS_DRUM, CHIP_SNARE, CHIP_CYMBAL};
    const turn op = read_registers(chip, n);
    const bool heard = op.carrier || op.loud;
    const int level = chip->operators[n].level;
    run_envelope(chip, &op);
    const int p = (run_phase(chip, &op) + modulation(chip, &op)) & 1023;
    const int t = chip->log_sine[(bit(p, 8) ? ~p : p) & 255] + 16 * attenuation(&op, level);
    const int m = chip->exponent[t & 255] >> (t >> 8);
    const bool half_sine = bit(op.bytes[3], heard ? 4 : 3);
    const int out = level == 127 ? 0 : !bit(p, 9) ? m : half_sine ? -1 : -m - 1;
    chip->operators[n].out = out;
    if (!heard) {
        chip->operators[n].o2 = chip->operators[n].o1;
        chip->operators[n].o1 = out;
        return 0;
    }
    const int voice = op.loud ? drum_voices[n] : op.channel;
    const int gain = gains ? gains[voice] : CHIP_UNITY_GAIN;
    return (op.loud ? 16 : 8) * (out >> 3) * gain;
}

size_t opll_oracle_render(opll_oracle *chip, const chip_job *job)
{
    size_t taken = 0;
    for (size_t i = 0; i < job->frames; i++, chip->frame++) {
        int sum = 0;
        for (int n = 0; n < 18; n++) {
            const uint64_t slot = 18 * chip->frame + (uint64_t)n;
            while (taken < job->write_count && job->writes[taken].tick / 4 <= slot)
                take_write(chip, slot, &job->writes[taken++]);
            if (chip->pending.due <= slot)
                land(chip);
            if (n == 12)
                chip->drum_mode = rhythm_at(chip, slot);
            sum += run_operator(chip, n, job->gains);
            chip->noise = chip->noise >> 1 | (bit(chip->noise, 0) ^ bit(chip->noise, 14)) << 22;
        }
        job->samples[i] = (int16_t)(sum >> CHIP_GAIN_BITS);
    }
    return taken;
}
