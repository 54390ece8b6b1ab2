#include "decimal.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* Each is exact in a double. */
static const double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                       1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};

#define MAX_FAST_DIGITS 19 /* what a uint64_t always holds */
#define MAX_FAST_DECIMALS 14
#define ONLY_WHOLE_NUMBERS 0x1p52 /* doubles from here on have no fraction, so adding it rounds */

/* Two at a time, which halves the chain of multiplications. */
static inline const char *take_digits(const char *text, uint64_t *digits) {
    uint64_t number = *digits, first;
    for (; (first = (uint64_t)(guchar)text[0] - '0') <= 9; text += 2) {
        uint64_t second = (uint64_t)(guchar)text[1] - '0';
        if (second > 9) {
            *digits = number * 10 + first;
            return text + 1;
        }
        number = number * 100 + (first * 10 + second);
    }
    *digits = number;
    return text;
}

G_GNUC_NO_INLINE static const char *scan_with_strtod(const char *text, const char *end,
                                                     double *value) {
    g_autofree char *number = g_strndup(text, (gsize)(end - text));
    *value = g_ascii_strtod(number, NULL) + 0.0;
    return end;
}

const char *obl_decimal_scan(const char *text, double *value) {
    const char *start = text + ((*text == '-') | (*text == '+'));
    uint64_t digits = 0;
    const char *point = take_digits(start, &digits);
    if (point == start)
        return NULL;
    const char *end = *point == '.' ? take_digits(point + 1, &digits) : point;
    ptrdiff_t decimals = end == point ? 0 : end - point - 1;

    if (point - start + decimals > MAX_FAST_DIGITS || digits > UINT64_C(1) << DBL_MANT_DIG)
        return scan_with_strtod(text, end, value);
    /* Both operands are exact, so the one division rounds correctly. */
    *value = (double)((int64_t)digits * (1 - 2 * (*text == '-'))) / POWERS_OF_TEN[decimals];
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

#define BILLION 1000000000

/* `width` is 1 to 9. */
G_ALWAYS_INLINE static inline char *put_digits(char *out, uint32_t number, int width) {
    if (width <= 3)
        return put_triple(out, number, width);
    uint32_t thousands = number / 1000;
    out = width <= 6
              ? put_triple(out, thousands, width - 3)
              : put_triple(put_triple(out, thousands / 1000, width - 6), thousands % 1000, 3);
    return put_triple(out, number % 1000, 3);
}

/* `width` is 1 to 18. */
G_ALWAYS_INLINE static inline char *write_fraction(char *out, uint64_t number, int width) {
    if (width <= 9)
        return put_digits(out, (uint32_t)number, width);
    out = put_digits(out, (uint32_t)(number / BILLION), width - 9);
    return put_digits(out, (uint32_t)(number % BILLION), 9);
}

G_ALWAYS_INLINE static inline char *write_short(char *out, uint32_t number) {
    if (number < 1000)
        return put_triple(out, number, 1 + (number >= 10) + (number >= 100));
    if (number < 1000000)
        return put_digits(out, number, 4 + (number >= 10000) + (number >= 100000));
    return put_digits(out, number, 7 + (number >= 10000000) + (number >= 100000000));
}

/* Below 10^18. */
G_ALWAYS_INLINE static inline char *write_whole(char *out, uint64_t number) {
    if (number < BILLION)
        return write_short(out, (uint32_t)number);
    return put_digits(write_short(out, (uint32_t)(number / BILLION)), (uint32_t)(number % BILLION),
                      9);
}

G_GNUC_NO_INLINE static char *write_with_printf(char *out, double value, int decimals) {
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

char *obl_decimal_write_whole(char *out, uint64_t number, int least_digits) {
    out = (double)number < POWERS_OF_TEN[least_digits] ? write_fraction(out, number, least_digits)
                                                       : write_whole(out, number);
    *out = '\0';
    return out;
}

char *obl_decimal_trim(char *end) {
    while (end[-1] == '0')
        end--;
    end -= end[-1] == '.';
    *end = '\0';
    return end;
}

/* A number of 17 digits, and the power of ten of its first. */
typedef struct {
    uint64_t digits;
    int exponent;
} Scientific;

#define LEAST_OF_17_DIGITS UINT64_C(10000000000000000)

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 Wide;

#define FIVES(n) (n), (n)*5, (n)*25, (n)*125, (n)*625
#define HIDDEN_BIT (UINT64_C(1) << (DBL_MANT_DIG - 1))
static const uint64_t POWERS_OF_FIVE[] = {
    FIVES(UINT64_C(1)),           FIVES(UINT64_C(3125)),           FIVES(UINT64_C(9765625)),
    FIVES(UINT64_C(30517578125)), FIVES(UINT64_C(95367431640625)), UINT64_C(298023223876953125)};

/* A double times a power of ten, exactly. The last two are in units of 2^-shift. */
typedef struct {
    uint64_t whole;
    int shift;
    uint64_t fraction;
    uint64_t reach_down, reach_up; /* a number no farther off reads back to the double */
} Scaled;

static inline Scaled scale(uint64_t mantissa, int binary_exponent, int power) {
    int shift = -binary_exponent - power;
    uint64_t spacing = POWERS_OF_FIVE[power]; /* of doubles; odd, so no number lies halfway */
    Wide exact = (Wide)mantissa * spacing;
    /* Below a power of two, doubles lie twice as close. */
    return (Scaled){(uint64_t)(exact >> (shift & 63)), shift,
                    (uint64_t)exact & ((UINT64_C(1) << shift) - 1),
                    spacing >> (1 + (mantissa == HIDDEN_BIT)), spacing >> 1};
}

/* The nearest multiple of `unit` if that reads back, else `otherwise`. It has no branch, since
 * none could be predicted. */
static inline uint64_t rounded_or(const Scaled *number, uint64_t unit, uint64_t otherwise) {
    uint64_t count = number->whole / unit;
    uint64_t below = (number->whole - count * unit) << number->shift | number->fraction;
    uint64_t above = (unit << number->shift) - below;
    bool up = below + (count & 1) > above; /* a tie goes to even */
    bool fits = (up & (above <= number->reach_up)) | (!up & (below <= number->reach_down));
    return otherwise + ((count + up) * unit - otherwise) * fits;
}

/* Without trial printing, in the range where integers of 64 bits hold all that is needed. */
static bool find_fewest_digits(double magnitude, Scientific *found) {
    if (!(magnitude >= 1e-8 && magnitude < 1e14))
        return false;
    uint64_t bits;
    memcpy(&bits, &magnitude, sizeof bits);
    uint64_t mantissa = bits % HIDDEN_BIT + HIDDEN_BIT;
    int binary = (int)(bits / HIDDEN_BIT) - (DBL_MAX_EXP - 1);
    int exponent = (binary + 4096) * 1233 / 4096 - 1233; /* times log10(2): right, or one too low */
    exponent += magnitude >= POWERS_OF_TEN[MAX(exponent + 1, 0)];
    binary -= DBL_MANT_DIG - 1;
    Scaled number = scale(mantissa, binary, 16 - exponent);
    if (number.whole >= 10 * LEAST_OF_17_DIGITS)
        number = scale(mantissa, binary, 16 - ++exponent);
    uint64_t digits = rounded_or(&number, 100, rounded_or(&number, 10, rounded_or(&number, 1, 0)));
    *found = digits == 10 * LEAST_OF_17_DIGITS ? (Scientific){LEAST_OF_17_DIGITS, exponent + 1}
                                               : (Scientific){digits, exponent};
    return true;
}
#else
static bool find_fewest_digits(double magnitude, Scientific *found) {
    return false;
}
#endif

/* Like "%g", for an exponent from -99 to 14. */
static char *write_general(char *out, Scientific number) {
    bool is_tiny = number.exponent < -4;
    int lead = is_tiny ? 1 : number.exponent + 1; /* digits before the point */
    if (lead > 0) {
        char *end = write_fraction(out + 1, number.digits, 17), carried = '.';
        for (int i = lead; i > 0; i--) {
            char digit = out[i];
            out[i] = carried;
            carried = digit;
        }
        *out = carried;
        out = end;
    } else {
        memcpy(out, "0.000", sizeof "0.000");
        out = write_fraction(out + 2 - lead, number.digits, 17);
    }
    out = obl_decimal_trim(out);
    if (is_tiny)
        out = write_fraction(g_stpcpy(out, "e-"), (uint64_t)-number.exponent, 2);
    *out = '\0';
    return out;
}

/* Values that were typed have few digits, which are quicker to try than to find. NULL if `value`
 * has more than 15 digits, or more than 9 decimals. */
static char *write_as_typed(char *out, double value) {
    double magnitude = fabs(value);
    int decimals = magnitude < 1e6 ? 9 : 6;
    double unit = POWERS_OF_TEN[decimals];
    double digits = (double)(magnitude * unit + ONLY_WHOLE_NUMBERS) - ONLY_WHOLE_NUMBERS;
    if (digits / unit != magnitude || magnitude < 1e-4 || magnitude >= 1e9)
        return NULL;
    return obl_decimal_trim(obl_decimal_write(out, value, decimals));
}

char *obl_decimal_write_exact(char *out, double value) {
    static const char *const FORMATS[] = {"%.15g", "%.16g", "%.17g"};
    Scientific number = {0};
    char *end = write_as_typed(out, value);
    if (end)
        return end;
    if (value == 0 || find_fewest_digits(fabs(value), &number)) {
        *out = '-';
        return write_general(out + (value < 0), number);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        g_ascii_formatd(out, G_ASCII_DTOSTR_BUF_SIZE, FORMATS[i], value);
        if (g_ascii_strtod(out, NULL) == value)
            break;
    }
    return out + strlen(out);
}
