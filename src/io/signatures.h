/* Tells binary files by their first bytes. */
#pragma once

#include <stddef.h>

typedef enum { OBL_UNPACKED, OBL_PACKED_GZIP, OBL_PACKED_ARCHIVE } OblPacking;

/* An archive is zip or tar. */
OblPacking obl_packing_of(const char *head, size_t size);

/* What a file is that Oblate does not read, and what to do about it; or NULL. */
const char *obl_foreign_file_cause(const char *head, size_t size);
