/* Paints a scene on any cairo surface. */
#pragma once

#include "scene.h"

#include <cairo.h>

typedef struct {
    bool dark, high_contrast;
    OblSubject highlight;
} OblLook;

void obl_set_ink(cairo_t *cr, const OblLook *look, OblInk ink, double opacity);

/* Leaves the background as it is. */
void obl_scene_paint(const OblScene *scene, cairo_t *cr, const OblLook *look);

/* The same in two parts. */
void obl_scene_paint_backdrop(const OblScene *scene, cairo_t *cr, const OblLook *look);
void obl_scene_paint_front(const OblScene *scene, cairo_t *cr, const OblLook *look);
