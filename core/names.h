/* The names that files here share get a prefix when they are linked, so that they cannot clash with
 * a host's in a static library or a copy of the sources. A test fails if one is missing. */
#ifndef CORE_NAMES_H
#define CORE_NAMES_H

#define chip_exponent o388_chip_exponent
#define chip_key_scale o388_chip_key_scale
#define chip_log_sine o388_chip_log_sine
#define chip_multiplier o388_chip_multiplier
#define chip_noise_jump o388_chip_noise_jump
#define opl_avx2_kernels o388_opl_avx2_kernels
#define opl_avx512_kernels o388_opl_avx512_kernels
#define opl_catch_up o388_opl_catch_up
#define opl_fill_queues o388_opl_fill_queues
#define opl_kernels_for o388_opl_kernels_for
#define opl_leap o388_opl_leap
#define opl_linear o388_opl_linear
#define opl_log_wave o388_opl_log_wave
#define opl_mix o388_opl_mix
#define opl_neon_kernels o388_opl_neon_kernels
#define opl_operator_at o388_opl_operator_at
#define opl_path_available o388_opl_path_available
#define opl_path_best o388_opl_path_best
#define opl_refresh o388_opl_refresh
#define opl_render o388_opl_render
#define opl_reset o388_opl_reset
#define opl_retune o388_opl_retune
#define opl_rewire o388_opl_rewire
#define opl_run_feedback o388_opl_run_feedback
#define opl_run_quiet o388_opl_run_quiet
#define opl_run_quiet_loop o388_opl_run_quiet_loop
#define opl_serial o388_opl_serial
#define opl_set_clocks o388_opl_set_clocks
#define opl_store o388_opl_store
#define opl_strike_metal o388_opl_strike_metal
#define opl_synthesize o388_opl_synthesize
#define opl_timers_land o388_opl_timers_land
#define opl_timers_next_flag o388_opl_timers_next_flag
#define opl_timers_next_load o388_opl_timers_next_load
#define opl_timers_reset o388_opl_timers_reset
#define opl_timers_serial o388_opl_timers_serial
#define opl_timers_status o388_opl_timers_status
#define opl_timers_view o388_opl_timers_view
#define opl_timers_write o388_opl_timers_write
#define opl_voice o388_opl_voice
#define opl_voice_of o388_opl_voice_of
#define opl_wake o388_opl_wake
#define opl_wave_shapes o388_opl_wave_shapes
#define opl_wire_until o388_opl_wire_until
#define opl_zeros o388_opl_zeros
#define opll_bus_decodes o388_opll_bus_decodes
#define opll_bus_deliver o388_opll_bus_deliver
#define opll_bus_rhythm_at o388_opll_bus_rhythm_at
#define opll_bus_targets o388_opll_bus_targets
#define opll_bus_write o388_opll_bus_write
#define opll_envelope_run o388_opll_envelope_run
#define opll_leap o388_opll_leap
#define opll_noise_at o388_opll_noise_at
#define opll_render o388_opll_render
#define opll_render_steady o388_opll_render_steady
#define opll_reset o388_opll_reset
#define opll_serial o388_opll_serial
#define opll_settings_of o388_opll_settings_of
#define opll_steady_settings_of o388_opll_steady_settings_of
#define opll_voice o388_opll_voice
#define serial_bool o388_serial_bool
#define serial_i16 o388_serial_i16
#define serial_i32 o388_serial_i32
#define serial_require o388_serial_require
#define serial_u16 o388_serial_u16
#define serial_u32 o388_serial_u32
#define serial_u64 o388_serial_u64
#define serial_u8 o388_serial_u8

#endif
