#include "decimal.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdint.h>

/* Each is exact in a double. */
static const double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                       1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};

#define MAX_FAST_DIGITS 19 /* what a uint64_t always holds */
#define MAX_FAST_DECIMALS 14

static const char *take_digits(const char *text, uint64_t *digits) {
    for (; *text >= '0' && *text <= '9'; text++)
        *digits = *digits * 10 + (uint64_t)(*text - '0');
    return text;
}

const char *obl_decimal_scan(const char *text, double *value) {
    const char *start = text + ((*text == '-') | (*text == '+'));
    uint64_t digits = 0;
    const char *point = take_digits(start, &digits);
    if (point == start)
        return NULL;
    const char *end = *point == '.' ? take_digits(point + 1, &digits) : point;
    ptrdiff_t decimals = end == point ? 0 : end - point - 1;

    if (point - start + decimals <= MAX_FAST_DIGITS && digits <= UINT64_C(1) << DBL_MANT_DIG) {
        /* Both operands are exact, so the one division rounds correctly. */
        *value = (double)((int64_t)digits * (1 - 2 * (*text == '-'))) / POWERS_OF_TEN[decimals];
    } else {
        g_autofree char *number = g_strndup(text, (gsize)(end - text));
        *value = g_ascii_strtod(number, NULL) + 0.0;
    }
    return end;
}

/* The eight digits of a number below 1e8, one a byte with the first lowest. It is split into
 * halves, quarters and eighths side by side; the factors divide by 100 and by 10. */
static inline uint64_t spread_digits(uint64_t number) {
    uint64_t halves = number / 10000 | number % 10000 << 32;
    uint64_t hundreds = halves * 10486 >> 20 & UINT64_C(0x0000007f0000007f);
    uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16;
    uint64_t tens = quarters * 103 >> 10 & UINT64_C(0x000f000f000f000f);
    return tens | (quarters - 10 * tens) << 8;
}

/* The last `width` of them, 1 to 8. It writes eight bytes all the same. */
static char *put_digits(char *out, uint64_t digits, int width) {
    uint64_t text = GUINT64_TO_LE((digits | UINT64_C(0x3030303030303030)) >> 8 * (8 - width));
    memcpy(out, &text, sizeof text);
    return out + width;
}

static char *write_fraction(char *out, uint64_t number, int width) {
    if (width > 8)
        out = put_digits(out, spread_digits(number / 100000000), width - 8);
    return put_digits(out, spread_digits(number % 100000000), MIN(width, 8));
}

static char *write_whole(char *out, uint64_t number) {
    if (number >= 100000000)
        return write_fraction(write_whole(out, number / 100000000), number % 100000000, 8);
    uint64_t digits = spread_digits(number);
    return put_digits(out, digits, 8 - __builtin_ctzll(digits | UINT64_C(1) << 56) / 8);
}

static char *write_with_printf(char *out, double value, int decimals) {
    char format[16];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(out, OBL_VALUE_SIZE - 16, format, value);
    if (*out == '-' && !strpbrk(out, "123456789"))
        memmove(out, out + 1, strlen(out));
    return out + strlen(out);
}

char *obl_decimal_write(char *out, double value, int decimals) {
    double magnitude = fabs(value);
    if (!(magnitude < 1e15) || decimals > MAX_FAST_DECIMALS)
        return write_with_printf(out, value, decimals);

    int64_t whole = (int64_t)magnitude;
    double scaled = (magnitude - (double)whole) * POWERS_OF_TEN[decimals];
    int64_t fraction = (int64_t)scaled;
    double past_half = scaled - (double)fraction - 0.5;
    if (fabs(past_half) <= scaled * DBL_EPSILON) /* the product's rounding could decide */
        return write_with_printf(out, value, decimals);
    fraction += past_half > 0;
    if ((double)fraction == POWERS_OF_TEN[decimals]) {
        fraction = 0;
        whole++;
    }

    *out = '-';
    out += (value < 0) & ((whole | fraction) != 0);
    out = write_whole(out, (uint64_t)whole);
    if (decimals > 0) {
        *out++ = '.';
        out = write_fraction(out, (uint64_t)fraction, decimals);
    }
    *out = '\0';
    return out;
}

char *obl_decimal_write_exact(char *out, double value) {
    static const char *const FORMATS[] = {"%.15g", "%.16g", "%.17g"};
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        g_ascii_formatd(out, G_ASCII_DTOSTR_BUF_SIZE, FORMATS[i], value + 0.0);
        if (g_ascii_strtod(out, NULL) == value)
            break;
    }
    return out + strlen(out);
}
