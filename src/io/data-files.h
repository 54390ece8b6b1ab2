/* The files of data/ that are built into the programs. */
#pragma once

/* The file's text, which lasts as long as the program. */
const char *obl_data_file(const char *name);

/* The text of one that is stored compressed, for g_free(). */
char *obl_data_file_unpacked(const char *name);
