/* Finds the text within gzip, zip, tar, KMZ and XLSX, which may lie within each other. */
#pragma once

#include "line-reader.h"
#include "point-sink.h"

#define OBL_LONGEST_PRJ 32768 /* bytes */

/* What the user may choose from. */
typedef struct {
    GPtrArray *names; /* NULL where the file has no such parts */
    int chosen;       /* -1 for none */
} OblParts;

typedef struct OblUnpacking OblUnpacking;

/* `self` tells where the lines come from. */
typedef bool (*OblUnpackedFunc)(const OblUnpacking *self, OblLines *lines, GError **error);

struct OblUnpacking {
    const OblFileOptions *options;
    OblPointSink *sink; /* for progress and remarks */
    OblUnpackedFunc take;
    OblUnpackedFunc probe; /* succeeds if the text holds points; it must leave the sink alone */
    gpointer data;
    OblParts *members, *sheets; /* filled in, unless NULL */

    /* These start as zero. */
    int depth;           /* of containers */
    const char *preface; /* sentences on what was chosen */
    const char *prj;     /* the text of the .prj file beside the member */
    bool has_member, has_sheet;
};

/* Has the text taken: `lines` itself if it is not packed. `descriptor` is that of `lines` if it is
 * a regular file, or -1. */
bool obl_unpack(OblUnpacking self, OblLines *lines, int descriptor, GError **error);
