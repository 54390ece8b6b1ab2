/* A file as lines of UTF-8, whatever its encoding and line ends, with a look ahead. */
#pragma once

#include "refusal.h"

#define OBL_MAX_LINE_BYTES (64 * 1024)
#define OBL_MAX_DOCUMENT_BYTES (256 * 1024 * 1024) /* of a file that is taken in pieces */

/* Called before each wait for more input; `done` is in [0, 1]. False ends the reading. */
typedef bool (*OblPauseFunc)(gpointer data, double done, GError **error);

typedef struct {
    char *text; /* may be changed in place; empty if there is a fault */
    gint64 number;
    const char *fault; /* why the line cannot be read, or NULL */
} OblLine;

typedef struct OblLines OblLines;

/* Reads from `descriptor` or, if that is -1, from `bytes`. `encoding` and `pause` may be NULL. */
OblLines *obl_lines_new(int descriptor, const char *bytes, size_t size, const char *encoding,
                        OblPauseFunc pause, gpointer pause_data);

/* Returns how many bytes it gave: 0 at the end, and -1 with an error. */
typedef gssize (*OblReadFunc)(gpointer source, char *into, size_t room, GError **error);
OblLines *obl_lines_new_from(OblReadFunc read, gpointer source, const char *encoding);

void obl_lines_free(OblLines *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblLines, obl_lines_free)

/* NULL at the end or after an error. The line lasts until the next call. */
OblLine *obl_lines_next(OblLines *self);

/* A line still to come; 0 is the next. It lasts until that line has been taken and left. */
const OblLine *obl_lines_peek(OblLines *self, guint index);

/* Whether to peek at that line would mean waiting for a person or a slow program. */
bool obl_lines_would_wait(OblLines *self, guint index);

/* The beginning of the file, before any line is asked for. UTF-16 is decoded, the rest is not. */
const char *obl_lines_head(OblLines *self, size_t *size);

/* The next piece of a document, in place of lines; NULL at the end or after an error. */
const char *obl_lines_take_piece(OblLines *self, size_t *size);

/* The same without a limit, for a packed file, which is never decoded. */
const char *obl_lines_take_bytes(OblLines *self, size_t *size);

/* NULL as long as all text has been ASCII. */
const char *obl_lines_encoding(const OblLines *self);

/* False where it was guessed, and another would do nearly as well. */
bool obl_lines_encoding_is_sure(const OblLines *self);

/* False, with the error, if reading has failed or was stopped. */
bool obl_lines_check(OblLines *self, GError **error);
