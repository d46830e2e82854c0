// A C++ host of a copied library. It prints the peak of a note.
#include "opl388.h"

#include <algorithm>
#include <cstdio>
#include <memory>
#include <vector>

int main()
{
    opl388_config config{};
    config.clock_hz = 1000000;
    config.exact = true;
    opl388_card *created;
    if (opl388_create(&config, &created) != OPL388_OK)
        return 1;
    const std::unique_ptr<opl388_card, void (*)(opl388_card *)> card(created, opl388_destroy);

    const uint8_t note[][2] = {{0x23, 0x21}, {0x63, 0xf0}, {0xb0, 0x26}};
    for (const auto &write : note) {
        opl388_out(card.get(), 0, 0x388, write[0]);
        opl388_out(card.get(), 0, 0x389, write[1]);
    }
    std::vector<int16_t> samples(2 * 2000);
    opl388_render(card.get(), config.clock_hz, samples.data(), samples.size() / 2);
    std::printf("%d\n", *std::max_element(samples.begin(), samples.end()));
}
