/* Texts that last as long as the program, so that their addresses can be compared. */
#pragma once

/* Like g_intern_string(), whose table leaks each time that it grows: a catalogue's worth of names
 * would lose a megabyte. Any thread may call it. NULL gives NULL. */
const char *obl_intern(const char *text);
