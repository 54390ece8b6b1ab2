/* Shifts of every kind, for the tests of steps and figures. */
#pragma once

#include "support.h"

typedef enum {
    SHIFT_HELMERT,
    SHIFT_BACKWARDS,
    SHIFT_COORDINATE_FRAME,
    SHIFT_TWO_LEGS_AND_A_MOVE,
    SHIFT_TURN_ONLY,
    SHIFT_PLATE,
    SHIFT_LOCAL_VELOCITY,
    SHIFT_PIVOT,
    SHIFT_PIVOT_BACKWARDS,
    SHIFT_GRID,
    SHIFT_GRID_BACKWARDS,
    SHIFT_GRID_AND_NULL,
    SHIFT_NULL,
    SHIFT_IN_ORBIT,
    SHIFT_AT_A_POLE,
    SHIFT_OVER_THE_DATE_LINE,
    SHIFT_NOTHING,
    N_SHIFTS,
} ShiftCase;

OblShift shift_case(ShiftCase which);
