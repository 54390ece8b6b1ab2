/* Stage two of reading: normalised text becomes tokens, under one convention for numbers. */
#pragma once

#include "refusal.h"
#include "spelling.h"
#include "vocabulary.h"

typedef enum {
    OBL_COMMA_DECIMAL,   /* 49,5 or 49.5 */
    OBL_COMMA_SEPARATES, /* 49.5,8.4 */
    OBL_COMMA_GROUPS,    /* 4,146,524.660 */
    OBL_POINT_GROUPS,    /* 4.146.524,660 */
    OBL_PUNCTUATION_COUNT,
} OblPunctuation;

/* Which spaces may stand between groups of digits. */
typedef enum { OBL_SPACING_THIN, OBL_SPACING_NONE, OBL_SPACING_ANY } OblSpacing;

typedef struct {
    OblPunctuation punctuation;
    OblSpacing spacing;
    bool single_value; /* then plain spaces may group a fraction too */
} OblConvention;

typedef enum {
    OBL_TOKEN_END,
    OBL_TOKEN_NUMBER,
    OBL_TOKEN_WORD,
    OBL_TOKEN_SEPARATOR,
    OBL_TOKEN_COLON,
    OBL_TOKEN_EQUALS,
} OblTokenType;

typedef struct {
    OblTokenType type;
    bool touches;     /* no space before it */
    const char *text; /* into the normalised text */
    const OblWord *word;
    char sign;                    /* '+', '-' or 0 */
    char digits[OBL_DIGITS_SIZE]; /* with a point and perhaps an exponent */
    int plain_spaces;             /* how many were taken as group separators */
    bool doubtful_comma;          /* 1,234 */
} OblToken;

#define OBL_MAX_TOKENS 48

typedef struct {
    OblToken at[OBL_MAX_TOKENS + 2]; /* the last two or more are OBL_TOKEN_END */
    int n_numbers;
} OblTokens;

/* Whether the text gives any reason to try this convention. */
bool obl_convention_applies(const char *text, OblConvention convention);

/* Returns false without setting `error` where only the convention does not fit. */
bool obl_tokenise(const char *text, OblConvention convention, OblTokens *tokens, GError **error);
