/* Reads the two lists of a check. */
#pragma once

#include "commands.h"
#include "list-result.h"

typedef struct {
    GArray *points; /* of OblListPoint */
    GStringChunk *names;
    char *title, *reading; /* the file's name, and how it was read */
    GString *remarks;
    bool has_bad_rows;
} OblListFile;

/* `side` is 0 for --input and 1 for --against. What there is to say is printed. `file` starts as
 * zero, and is to be cleared also after a failure. */
OblExit obl_read_list_file(const OblArguments *arguments, int side, OblListFile *file);

void obl_list_file_init(OblListFile *file, const char *path);
void obl_list_file_add(OblListFile *file, const char *name, const OblReading *reading);
void obl_list_file_clear(OblListFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OblListFile, obl_list_file_clear)

static inline OblList obl_list_of_file(const OblListFile *file) {
    return (OblList){(const OblListPoint *)file->points->data, file->points->len};
}
