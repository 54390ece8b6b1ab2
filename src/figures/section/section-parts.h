/* What the files that draw the section share. */
#pragma once

#include "display-numbers.h"
#include "geoid-profile.h"
#include "labels.h"
#include "section.h"

#define OBL_CARD_PADDING 7.0

/* Of the true ellipsoid, through the point. */
typedef struct {
    bool are_four;
    double directions[4]; /* as from obl_four_normals() */
    int own;              /* the one that gives the point's latitude */
} OblNormals;

typedef struct {
    OblScene *scene;
    const OblSolution *solution;
    const OblSectionOptions *options;
    unsigned layers;
    bool small;
    OblSectionGeometry geometry;
    OblNormals normals;
    const OblGeoidProfile *geoid; /* NULL unless it is drawn */
} OblSection;

/* Fewer digits than the panes: a figure is read at a glance. */
OblProse obl_section_value(const OblSection *section, OblKind kind, double value);

/* Labels a quantity as "N = 6 390 336.068 m", or by its symbol alone in a small section. */
void obl_section_label(const OblSection *section, OblLabelWish wish, const char *symbol,
                       OblKind kind, double value);

void obl_section_add_layers(const OblSection *section);
void obl_section_add_inset(const OblSection *section, OblRect card);
void obl_section_add_plot(const OblSection *section, OblRect card);

OblNormals obl_section_normals(const OblSolution *solution);
void obl_section_add_normals(const OblSection *section);
void obl_section_add_true_normals(const OblSection *section, OblXY point, double length);

void obl_section_add_geoid(const OblSection *section);
void obl_section_mark_heights(const OblSection *section, bool with_values);
void obl_section_add_heights_card(const OblSection *section, OblRect card);

/* For g_free(). */
char *obl_section_geoid_caption(const OblGeoidProfile *profile);

/* The centres of curvature of `ellipsoid`'s meridian, with `viewport->scale` pixels to its a. */
void obl_section_add_evolute(OblScene *scene, const OblEllipsoid *ellipsoid,
                             const OblViewport *viewport);
