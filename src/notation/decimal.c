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
#define ONLY_WHOLE_NUMBERS 0x1p52 /* doubles from here on have no fraction, so adding it rounds */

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

#define ONE(n) '0' + (n) / 100, '0' + (n) / 10 % 10, '0' + (n) % 10
#define TEN(n)                                                                                     \
    ONE(n), ONE((n) + 1), ONE((n) + 2), ONE((n) + 3), ONE((n) + 4), ONE((n) + 5), ONE((n) + 6),    \
        ONE((n) + 7), ONE((n) + 8), ONE((n) + 9)
#define HUNDRED(n)                                                                                 \
    TEN(n), TEN((n) + 10), TEN((n) + 20), TEN((n) + 30), TEN((n) + 40), TEN((n) + 50),             \
        TEN((n) + 60), TEN((n) + 70), TEN((n) + 80), TEN((n) + 90)

/* The digits of 000 to 999, one after the other, and room to read past the last. */
static const char TRIPLES[3 * 1000 + 4] = {HUNDRED(0),   HUNDRED(100), HUNDRED(200), HUNDRED(300),
                                           HUNDRED(400), HUNDRED(500), HUNDRED(600), HUNDRED(700),
                                           HUNDRED(800), HUNDRED(900)};

/* The last `width` digits, 1 to 3, of a number below 1000. It writes four bytes all the same. */
static char *put_triple(char *out, uint64_t number, int width) {
    memcpy(out, TRIPLES + 3 * number + (3 - width), 4);
    return out + width;
}

static inline char *write_fraction(char *out, uint64_t number, int width) {
    if (width > 3)
        return put_triple(write_fraction(out, number / 1000, width - 3), number % 1000, 3);
    return put_triple(out, number, width);
}

static inline char *write_whole(char *out, uint64_t number) {
    if (number >= 1000)
        return put_triple(write_whole(out, number / 1000), number % 1000, 3);
    return put_triple(out, number, 1 + (number >= 10) + (number >= 100));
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
    double rounded = (double)(scaled + ONLY_WHOLE_NUMBERS) - ONLY_WHOLE_NUMBERS;
    if (fabs(scaled - rounded) == 0.5) /* the product's rounding may have made the tie */
        return write_with_printf(out, value, decimals);
    int64_t fraction = (int64_t)rounded;
    if (rounded == POWERS_OF_TEN[decimals]) {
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
