/* Whether the card is the one that the program is written for: a second bank or chip that it lacks,
 * and ports that it does not decode. */
#include "src/cli/doctor/checks/checks.h"

static finding *add(analysis *self, finding_section section, const char *topic, uint32_t key,
                    const port_access *access)
{
    return findings_add(&self->found, (finding_id){section, topic, key}, access->seconds);
}

static const char *model_name(const analysis *self)
{
    return opl388_model_name(self->config.model);
}

/* The name of a card that decodes a port, or NULL. Those of the 8-bit machines see only its
 * low byte. */
static const char *card_with(const analysis *self, uint16_t port)
{
    static const opl388_model models[] = {OPL388_SB, OPL388_SB16, OPL388_MSX, OPL388_SMS};
    const char *name = NULL;
    const size_t count = sizeof models / sizeof *models - (port > UINT8_MAX ? 2 : 0);
    for (size_t i = 0; i < count && !name; i++) {
        opl388_card *card;
        const opl388_config config = {.clock_hz = 1, .model = models[i], .base = self->config.base};
        if (opl388_create(&config, &card) == OPL388_OK && opl388_port(card, port))
            name = opl388_model_name(config.model);
        opl388_destroy(card);
    }
    return name;
}

static void report_opl3(analysis *self, const port_access *access)
{
    finding *const one = add(self, FINDING_TROUBLE, "opl3", 0, access);
    finding_say(one,
                "The program writes to an OPL3's second bank, at %x, but card %s has no OPL3. Half "
                "the voices and the stereo are lost.",
                access->port, model_name(self));
    finding_cure(one, "--card sb16 or --card sbpro2, which have an OPL3.");
}

static void report_dual(analysis *self, const port_access *access)
{
    finding *const one = add(self, FINDING_TROUBLE, "dual", 0, access);
    finding_say(one,
                "The program writes to the second of two OPL2s, at %x, but card %s has one chip.%s",
                access->port, model_name(self),
                access->flags ? " The notes of both sides land on the same channels." : "");
    finding_cure(one, "--card sbpro1, which has two.");
}

/* A port that a program only probes is no trouble if the program then plays on another. */
static void report_port(analysis *self, const port_access *access, bool only_looks)
{
    finding *const one = add(
        self, only_looks ? FINDING_SUSPECT : FINDING_TROUBLE, "port",
        access->role == ROLE_DSP ? access->port / 16U * 16 + 15 : access->port / 2U * 2, access);
    if (!one)
        return;
    const char *const card = card_with(self, access->port);
    finding_say(one, "The program %s port %x, which card %s does not decode.",
                access->is_read ? "reads" : "writes to", access->port, model_name(self));
    if (card && access->role == ROLE_FM_LEFT)
        finding_cure(one, "--card sb16, or --card sbpro1 for a program that uses two OPL2s.");
    else if (card)
        finding_cure(one, "--card %s, which has that port.", card);
    else if (access->role == ROLE_DSP)
        finding_cure(one,
                     "That is a Sound Blaster's DSP. Choose AdLib music in the program's setup, "
                     "or run it in DOSBox under opl388 run.");
    else if (access->role != ROLE_OTHER)
        finding_cure(one, "Set the program, or its BLASTER variable, to base port %x.",
                     self->config.base);
    else
        finding_cure(
            one, "No card has that port. Choose AdLib or Sound Blaster in the program's setup.");
}

static bool is_key_on(const port_access *access)
{
    return access->address >= OPL_KEY_BLOCK && access->address < OPL_KEY_BLOCK + CHIP_CHANNELS &&
           (access->value & OPL_KEY_ON);
}

/* Programs clear both banks and test for chips on any card, so zeros and timers do not count. */
static bool matters(const port_access *access)
{
    const bool is_timer = access->address >= OPL_TIMER_1 && access->address <= OPL_TIMER_CONTROL;
    return !access->is_read && access->port % 2 && !is_timer && access->value != 0;
}

/* A write to 38a is meant for an OPL3. So is one to base+2, once register 05 has been set there. */
static void check_second_half(analysis *self, const port_access *access)
{
    if (self->chip == OPL388_YMF262) {
        if (access->role == ROLE_FM_RIGHT && !self->decoder.new_mode && is_key_on(access))
            report_dual(self, access);
        return;
    }
    /* Turning OPL3 mode on loses nothing until the second bank is used too. */
    self->sets_new |= access->address == OPL_NEW;
    self->uses_second_half |= access->address != OPL_NEW;
    if (self->uses_second_half && (access->role == ROLE_FM_BANK_1 || self->sets_new))
        report_opl3(self, access);
    else if (self->uses_second_half && !access->flags)
        report_dual(self, access);
}

void ports_access(analysis *self, const port_access *access)
{
    const bool is_right =
        access->role == ROLE_FM_RIGHT && access->port / 4 == self->config.base / 4;
    if (is_right || access->role == ROLE_FM_BANK_1) {
        if (matters(access))
            check_second_half(self, access);
    } else if (!access->flags && access->role == ROLE_OTHER) {
        report_port(self, access, self->is_program || access->is_read);
    } else if (!access->flags) {
        report_port(self, access, !matters(access) || access->role >= ROLE_MIXER);
    }
}
