#include "sigma-headings.h"

#include "capture.h"
#include "phrases.h"

#define LONGEST_HEADING 80 /* bytes */

/* Parts what is written as one word. "sd" before two axes is RTKLIB's. */
static const char *const SPLITS[][2] = {
    {"(?<![a-z])(sd|std|sigma|sig|rms|var|cov|corr|rho)[_ ]?([enuxyz])([enuxyz])(?![a-z])",
     "\\1 \\2 \\3"},
    {"(?<![a-z])(sd|std|sigma|sig|rms|var)([enuxyzh]|lat|lon|hgt|ht)(?![a-z])", "\\1 \\2"},
    {"^s([xyz])(?![a-z])", "sigma \\1"},
    {"(?<![a-z])([enuxyz])(rms|std|sigma)(?![a-z])", "\\1 \\2"},
    {"σ|(?:standard|std?)[-_. ]*(?:deviation|dev|error)|standardabweichung|(?<![a-z])sdev",
     " sigma "},
    {"(?<![a-z])(?:rho|correlation)", " corr "},
    {"(?<=m)(?:²|\\^?2)", ""},
};

/* For one axis of a normal distribution. */
static const struct {
    const char *pattern;
    double sigmas;
} LEVELS[] = {
    {"95 ?%|(?<!\\d)95(?!\\d)", 1.959963985}, {"99 ?%", 2.575829304}, {"90 ?%", 1.644853627},
    {"68(?:\\.3)? ?%|1(?=[-_ ]*sig)", 1},     {"2(?=[-_ ]*sig)", 2},  {"3(?=[-_ ]*sig)", 3},
};

/* Takes `text` over. `patterns` are literals. */
static char *replace(char *text, const char *pattern, GRegex **cache, const char *by) {
    if (g_once_init_enter(cache))
        g_once_init_leave(cache, g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL));
    g_autofree char *before = text;
    return g_regex_replace(*cache, before, -1, 0, by, 0, NULL);
}

/* Sets `sigmas` to the multiple of sigma that the heading states. */
static char *spelt_out(const char *heading, double *sigmas) {
    static GRegex *splits[G_N_ELEMENTS(SPLITS)], *levels[G_N_ELEMENTS(LEVELS)];
    char *text = g_strdup(heading);
    for (size_t i = 0; i < G_N_ELEMENTS(SPLITS); i++)
        text = replace(text, SPLITS[i][0], &splits[i], SPLITS[i][1]);
    *sigmas = 1;
    for (size_t i = 0; i < G_N_ELEMENTS(LEVELS) && *sigmas == 1; i++) {
        size_t length = strlen(text);
        text = replace(text, LEVELS[i].pattern, &levels[i], "");
        *sigmas = strlen(text) < length ? LEVELS[i].sigmas : 1;
    }
    return text;
}

/* 0 to 2 for X, Y and Z, 3 to 5 for east, north and up; else -1. */
static int axis_of(OblLabel label) {
    static const int AXES[OBL_LABEL_COUNT] = {
        [OBL_LABEL_X] = 1,        [OBL_LABEL_Y] = 2,    [OBL_LABEL_Z] = 3,
        [OBL_LABEL_LON] = 4,      [OBL_LABEL_EAST] = 4, [OBL_LABEL_LAT] = 5,
        [OBL_LABEL_NORTH] = 5,    [OBL_LABEL_UP] = 6,   [OBL_LABEL_HEIGHT] = 6,
        [OBL_LABEL_ELEVATION] = 6};
    return AXES[label] - 1;
}

static bool changes_nothing(const OblWord *word) {
    return word->sense == OBL_SENSE_FILLER || word->sense == OBL_SENSE_ELLIPSOIDAL ||
           word->sense == OBL_SENSE_SEA_LEVEL || word->is_frame;
}

static OblSpread spread_of(const char *text, OblStatistic statistic, int n_axes, bool is_cross) {
    if (statistic == OBL_STATISTIC_SQUARE)
        return OBL_SPREAD_SQUARE;
    if (statistic == OBL_STATISTIC_CORRELATION)
        return is_cross ? OBL_SPREAD_CORRELATION : OBL_SPREAD_DOUBTFUL;
    if (n_axes == 1)
        return OBL_SPREAD_SIGMA;
    /* "sigma_xy" is a covariance to some, and a horizontal deviation to others. */
    return is_cross && obl_matches_with("^sd[enuxyz]{2}", text, 0) ? OBL_SPREAD_SIGNED_ROOT
                                                                   : OBL_SPREAD_DOUBTFUL;
}

OblSigmaHeading obl_read_sigma_heading(const char *text) {
    if (strlen(text) > LONGEST_HEADING || !g_utf8_validate(text, -1, NULL))
        return (OblSigmaHeading){0};
    double sigmas;
    g_autofree char *plain = spelt_out(text, &sigmas);
    int n_unknown, n_axes = 0, axes[2] = {0};
    g_autoptr(GPtrArray) words = obl_phrase_words(plain, &n_unknown);
    OblSigmaHeading heading = {.factor = 1 / sigmas};
    OblStatistic statistic = OBL_STATISTIC_NONE;
    bool in_doubt = strpbrk(plain, "0123456789%\"'°″") != NULL;
    for (guint i = 0; i < words->len; i++) {
        const OblWord *word = words->pdata[i];
        if (word->statistic) {
            in_doubt |= statistic && statistic != word->statistic;
            statistic = word->statistic;
        } else if (axis_of(word->label) >= 0 && n_axes < 2) {
            axes[n_axes++] = axis_of(word->label);
            heading.names_angle |= word->label == OBL_LABEL_LAT || word->label == OBL_LABEL_LON;
        } else if (word->is_unit && !obl_unit_is_angle(word->unit) && !heading.has_unit) {
            heading.has_unit = true;
            heading.factor *= obl_unit_size(word->unit);
        } else if (word->sense == OBL_SENSE_NO_COORDINATE || word->mark > OBL_MARK_MINUTES) {
            return (OblSigmaHeading){0}; /* of a velocity, a base, an antenna */
        } else {
            in_doubt |= !changes_nothing(word);
        }
    }
    if (!statistic || n_axes == 0)
        return (OblSigmaHeading){0};
    bool is_cross = n_axes == 2 && axes[0] != axes[1];
    in_doubt |= n_unknown > 0 || (is_cross && axes[0] / 3 != axes[1] / 3);
    heading.along = axes[0] < 3 ? OBL_ALONG_ECEF : OBL_ALONG_ENU;
    heading.index = is_cross ? MIN(2 + axes[0] % 3 + axes[1] % 3, 5) : axes[0] % 3;
    heading.spread = in_doubt ? OBL_SPREAD_DOUBTFUL : spread_of(text, statistic, n_axes, is_cross);
    return heading;
}
