/* The engine's working memory has to fit in an opl3_chip, whose size is fixed. So this library is
 * built with shorter blocks than the card. This must be the first header in opl3.c. */
#ifndef SRC_NUKED_BLOCK_SIZE_H
#define SRC_NUKED_BLOCK_SIZE_H

#define OPL_BLOCK_FRAMES 32

#endif
