/* Stage three of reading: every way to divide the tokens into up to three values.
 *
 *   position = [frame [":"] | label {[separator] label} (":" | "=")] value {[separator] value}
 *   value    = [label [unit] [":" | "="]] [hemisphere] amount [[separator] hemisphere]
 *   amount   = number [unit]
 *            | number "°" [number ["'" [number ['"']]]]
 *            | number hemisphere number ["'" [number ['"']]]  as in 52N31
 *            | number joint number [joint number]          joint: a space, ":" or "-"
 */
#pragma once

#include "tokens.h"

typedef enum {
    OBL_JOINT_NONE,
    OBL_JOINT_SPACE,
    OBL_JOINT_COLON,
    OBL_JOINT_DASH,
    OBL_JOINT_MARK
} OblJoint;

typedef struct {
    OblLabel label;
    const OblToken *hemisphere;
    bool hemisphere_first;
    const OblToken *parts[3];
    int n_parts;
    OblJoint joint;
    bool has_unit;
    OblUnit unit;
    bool closed;    /* the last number has its mark or unit */
    bool separated; /* a separator stands before the value */
    int doubt;      /* how unusual this way of reading its tokens is */
} OblItem;

typedef struct {
    OblItem items[3];
    int n_items;
    const OblWord *heading; /* the frame that the text names, or NULL */
    OblLabel listed[3];     /* from "lat, lon: …" */
} OblDivision;

typedef void (*OblDivisionFunc)(const OblDivision *division, gpointer data);

/* Calls `func` for each division, and returns the farthest token that any attempt reached. */
const OblToken *obl_divide(const OblTokens *tokens, OblDivisionFunc func, gpointer data);
