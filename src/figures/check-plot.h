/* The difference between two positions against its tolerance, axis by axis. */
#pragma once

#include "comparison.h"
#include "scene.h"

OblScene *obl_check_plot(const OblComparison *comparison, double width, double height);
