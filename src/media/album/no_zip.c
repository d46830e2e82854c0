/* Stands in for zip.c in a build without minizip, to say why a zip is refused. */
#include "src/media/album/zip.h"

zip_archive *zip_open(const uint8_t *bytes, size_t size, media_message *why)
{
    (void)bytes;
    (void)size;
    media_refuse(why, "this build has no zip library; unpack the zip and open the folder");
    return NULL;
}

void zip_close(zip_archive *archive)
{
    (void)archive;
}

const album_files *zip_files(const zip_archive *archive)
{
    (void)archive;
    return NULL;
}
