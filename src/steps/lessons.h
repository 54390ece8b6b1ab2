/* The runs of steps that worksheets are put together from. */
#pragma once

#include "author.h"

void obl_lesson_ellipsoid(OblAuthor *author);
void obl_lesson_to_ecef(OblAuthor *author);
void obl_lesson_to_geodetic(OblAuthor *author, OblMethod method);
void obl_lesson_geocentric(OblAuthor *author);

void obl_lesson_from_polar(OblAuthor *author);
void obl_lesson_to_local(OblAuthor *author, OblFrame frame);
void obl_lesson_from_local(OblAuthor *author);
void obl_lesson_shortcut(OblAuthor *author, OblMethod method);
