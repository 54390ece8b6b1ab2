/* What a value looks like amid other text. These only mark it off; the strict reader reads it. */
#pragma once

#define OBL_MAYBE_IN_BRACKETS(pattern) "(?:\\(" pattern "\\)?|" pattern ")"
/* Words that go on with the sentence, and so are no unit. */
#define OBL_PLAIN_WORD                                                                             \
    "^(?:and|or|is|was|at|on|by|with|near|to|for|which|where|but|if|so|then|the|this|next|"        \
    "from|until|before|after|please|now|today|tonight|tomorrow|yesterday|und|ist|mit|bei|am)$"
#define OBL_DECIMAL "\\d+(?:[.,]\\d+)?"
#define OBL_LETTER_AFTER                                                                           \
    "\\s?" OBL_MAYBE_IN_BRACKETS(                                                                  \
        "(?:[сюsj]\\. ?[шš]\\.|[вз]\\. ?д\\.|[vz]\\. d\\.|(?-i:[NZ]B|[OW]L|[NSEWOÖ])|"     \
        "north|south|east|west|nord|sud|süd|ost|est|ouest)(?![\\p{L}\\d])")
#define OBL_LETTER_BEFORE "(?:(?-i:[NSEW])|[北南东東西][纬緯经經経]|[북남]위|[동서]경)\\s?"
#define OBL_MARKED_ANGLE                                                                           \
    "[-+]?" OBL_DECIMAL "\\s?(?:°|deg(?:rees?)?\\b|度)(?:\\s?" OBL_DECIMAL                         \
    "\\s?(?:'|min(?:utes?)?\\b|分)(?:\\s?" OBL_DECIMAL "\\s?(?:\"|sec(?:onds?)?\\b|秒))?)?"
#define OBL_SPACED_ANGLE                                                                           \
    "[-+]?\\d{1,3} {1,3}(?:\\d{1,2} "                                                              \
    "{1,3}\\d{1,2}(?:\\.\\d+)?|\\d{1,2}\\.\\d+(?=\\s?[NSEW]))(?![\\d.])"
#define OBL_ANY_ANGLE                                                                              \
    "(?:" OBL_MARKED_ANGLE "|" OBL_SPACED_ANGLE                                                    \
    "|[-+]?\\d+(?::\\d+){0,2}(?:[.,]\\d+)?(?:e[-+]?\\d+)?(?:\\s?(?:rad|gon)\\b)?)"
#define OBL_LENGTH_UNIT                                                                            \
    "\\s*" OBL_MAYBE_IN_BRACKETS(                                                                  \
        "(?:[kcm]?m|met(?:er|re)s?|us-?ft|s?ft(?:us)?|feet|米)(?![\\p{L}\\d/])")
#define OBL_ANY_LENGTH "[-+]?\\d+(?:[.,]\\d+)*\\.?(?:e[-+]?\\d+)?(?:" OBL_LENGTH_UNIT ")?"
