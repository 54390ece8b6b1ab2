/* A file that appears whole or not at all. It is written without a name beside its target, so a
 * full disk, a kill, or input read from the same path does no harm.
 *
 * GIO's replace cannot do this job: it truncates the old file at once where that has hard links, is
 * a symbolic link or belongs to someone else, it writes a new file under its final name, and a
 * signal leaves its temporary file behind. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct OblOutput OblOutput;

/* `path` is NULL for standard output. Devices, pipes and open descriptors such as /dev/stdout are
 * written directly. A symbolic link stays one: its target is written. */
OblOutput *obl_output_open(const char *path, GError **error);

bool obl_output_write(OblOutput *output, const void *data, size_t size, GError **error);
bool obl_output_commit(OblOutput *output, GError **error);

/* Discards what was not committed. */
void obl_output_free(OblOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblOutput, obl_output_free)

bool obl_save_file(const char *path, const void *data, size_t size, GError **error);

/* Whether `path` ends in `extension`, such as ".pdf", in any letter case. */
bool obl_has_extension(const char *path, const char *extension);

/* Under any two names. An `input` of NULL or "-" is standard input. */
bool obl_is_same_file(const char *input, const char *output);
