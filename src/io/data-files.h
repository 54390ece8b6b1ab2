/* The files of data/ that are built into the programs. */
#pragma once

/* The file's text, which lasts as long as the program. */
const char *obl_data_file(const char *name);
