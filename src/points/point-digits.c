#include "point-digits.h"

#define WORD_SIZE 16

/* A height above sea level is never the number that is kept. */
static bool is_converted(const OblReading *given, const OblPosition *kept) {
    OblPosition position = given->position;
    if (given->notes & OBL_NOTE_SEA_LEVEL)
        position.value[2] = kept->value[2];
    return !obl_position_equal(&position, kept);
}

void obl_pack_digits(char text[OBL_POINT_DIGITS_SIZE], const OblReading *given,
                     const OblPosition *kept) {
    const OblSpelling *spellings = given->spellings;
    const bool needs_frame = is_converted(given, kept);
    *text = '\0';
    if (spellings[0].n_parts + spellings[1].n_parts + spellings[2].n_parts == 0 ||
        (needs_frame && given->position.grid))
        return;
    char *out = g_stpcpy(text, needs_frame ? obl_frame_id(given->position.frame) : "");
    for (const OblSpelling *each = spellings; each < spellings + 3; each++) {
        out = g_stpcpy(g_stpcpy(out, "|"), each->n_parts ? obl_unit_id(each->unit) : "");
        for (int i = 0; i < each->n_parts; i++)
            out = g_stpcpy(g_stpcpy(out, i == 0 && each->negative ? " -" : " "), each->parts[i]);
    }
}

/* Moves past the word. */
static bool take_word(const char **text, char *word, size_t size) {
    size_t length = strcspn(*text, " |");
    if (length >= size)
        return false;
    memcpy(word, *text, length);
    word[length] = '\0';
    *text += length;
    return true;
}

static bool take_spelling(const char **text, OblSpelling *spelling) {
    char unit[WORD_SIZE];
    *spelling = (OblSpelling){0};
    if (!take_word(text, unit, sizeof unit) || (*unit && !obl_unit_from_id(unit, &spelling->unit)))
        return false;
    while (**text == ' ' && *unit && spelling->n_parts < 3) {
        char *part = spelling->parts[spelling->n_parts++];
        bool has_sign = spelling->n_parts == 1 && (*text)[1] == '-';
        spelling->negative |= has_sign;
        *text += 1 + has_sign;
        if (!take_word(text, part, OBL_DIGITS_SIZE) || !*part ||
            part[strspn(part, "0123456789.e+-")])
            return false;
    }
    return !*unit || spelling->n_parts > 0;
}

bool obl_unpack_digits(const char *text, OblReading *reading) {
    OblReading given = *reading;
    char frame[WORD_SIZE];
    if (!take_word(&text, frame, sizeof frame))
        return false;
    if (*frame) {
        given.position = (OblPosition){0};
        if (!obl_frame_from_id(frame, &given.position.frame) ||
            given.position.frame == OBL_FRAME_GRID)
            return false;
    }
    for (int axis = 0; axis < 3; axis++)
        if (*text++ != '|' || !take_spelling(&text, &given.spellings[axis]) ||
            (*frame &&
             !obl_spelling_value(&given.spellings[axis], true, &given.position.value[axis], NULL)))
            return false;
    if (!*text)
        *reading = given;
    return !*text;
}
