/* Plain decimal numbers to and from text, in no locale. The fast paths give the same results as
 * strtod() and printf(), which they fall back on. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Room for any value below 1e30 with OBL_MAX_DECIMALS, in any format. */
#define OBL_VALUE_SIZE 80
#define OBL_MAX_DECIMALS 24

/* Reads [sign]digits[.digits] at `text`. Returns its end, or NULL if there is no such number. */
const char *obl_decimal_scan(const char *text, double *value);

/* Like "%.*f", but never "-0.00". Returns the end of the text, which is terminated. */
char *obl_decimal_write(char *out, double value, int decimals);

/* Drops the last zeros of a number that has a point, and the point if nothing is left after it.
 * Returns the new end. */
char *obl_decimal_trim(char *end);

/* Like "%0*d", below 10^18, for 1 to 15 digits at least. It may touch three bytes past its end. */
char *obl_decimal_write_whole(char *out, uint64_t number, int least_digits);

/* The fewest of 15 to 17 digits that read back to the same double, into G_ASCII_DTOSTR_BUF_SIZE
 * bytes. */
char *obl_decimal_write_exact(char *out, double value);
