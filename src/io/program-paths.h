/* Finds the program's own files, installed or in the build folder. */
#pragma once

/* A path relative to the folder of the running program, for g_free(). */
char *obl_beside_program(const char *relative);

/* The manual as one HTML file, for g_free(). */
char *obl_manual_path(void);

/* Call after setlocale(). */
void obl_bind_translations(void);
