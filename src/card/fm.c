#include "src/card/fm.h"

const fm_type fm_ymf262 = {
    .facts = {.kind = OPL388_YMF262,
              .name = "YMF262",
              .standard_hz = 14318180,
              .frame_ticks = 288,
              .channels = 18,
              .outputs = 2,
              .address_wait = 32,
              .data_wait = 32},
    .is_opl = true,
    .opl_model = OPL_YMF262,
    .waits = {.after_address = {32, 32}, .after_data = {32, 32}},
};

const fm_type fm_ym3812 = {
    .facts = {.kind = OPL388_YM3812,
              .name = "YM3812",
              .standard_hz = 3579545,
              .frame_ticks = 72,
              .channels = 9,
              .outputs = 1,
              .idle_status = 0x06,
              .address_wait = 12,
              .data_wait = 84},
    .is_opl = true,
    .opl_model = OPL_YM3812,
    .waits = {.after_address = {.address = 16, .data = 12}, .after_data = {84, 84}},
};

const fm_type fm_ym2413 = {
    .facts = {.kind = OPL388_YM2413,
              .name = "YM2413",
              .standard_hz = 3579545,
              .frame_ticks = 72,
              .channels = 9,
              .outputs = 1,
              .address_wait = 12,
              .data_wait = 84},
    .waits = {.after_address = {12, 12}, .after_data = {84, 84}},
};

void fm_reset(fm_chip *chip, const fm_type *type)
{
    if (type->is_opl)
        opl_reset(&chip->opl, type->opl_model);
    else
        opll_reset(&chip->opll);
}

size_t fm_render(fm_chip *chip, const fm_type *type, fm_scratch *scratch, cpu_path path,
                 const chip_job *job)
{
    return type->is_opl ? opl_render(&chip->opl, &scratch->opl, path, job)
                        : opll_render(&chip->opll, &scratch->opll, job);
}

void fm_leap(fm_chip *chip, const fm_type *type, fm_scratch *scratch, uint64_t frames)
{
    if (type->is_opl)
        opl_leap(&chip->opl, frames);
    else
        opll_leap(&chip->opll, &scratch->opll, frames);
}

chip_voice fm_voice(const fm_chip *chip, const fm_type *type, uint32_t index)
{
    return type->is_opl ? opl_voice(&chip->opl, index) : opll_voice(&chip->opll, index);
}

void fm_serial(fm_chip *chip, const fm_type *type, uint64_t frame, serial *stream)
{
    if (type->is_opl)
        opl_serial(&chip->opl, stream);
    else
        opll_serial(&chip->opll, stream);
    serial_require(stream, frame == (type->is_opl ? chip->opl.frame : chip->opll.frame));
}
