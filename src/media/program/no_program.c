/* Stands in for program.c in a build without the PC, to say why a DOS program is refused. */
#include "src/media/formats/formats.h"
#include "src/pc/pc.h"

static media_source *refuse(const media_input *input)
{
    media_refuse(input->why, "it is a DOS program, and this build has no PC to run one on; run it "
                             "in DOSBox with the drop-in, or in the DOSBox core");
    return NULL;
}

const media_format media_program = {pc_has_mz_header, {".com", ".exe"}, refuse};
