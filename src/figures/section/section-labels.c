#include "section-parts.h"

OblProse obl_section_value(const OblSection *section, OblKind kind, double value) {
    OblFormat format = section->options->format;
    format.precision = MIN(format.precision, obl_kind_is_angle(kind) ? 1 : 3);
    return obl_prose_value(kind, value, &format);
}

void obl_section_label(const OblSection *section, OblLabelWish wish, const char *symbol,
                       OblKind kind, double value) {
    if (section->options->symbols_only)
        obl_scene_label(section->scene, wish, "<i>%s</i>", symbol);
    else
        obl_scene_label(section->scene, wish, "<span size='%s'><i>%s</i> = %s</span>",
                        section->small ? "85%" : "95%", symbol,
                        obl_section_value(section, kind, value).text);
}
