#include "refusal.h"

G_DEFINE_QUARK(obl_read_error, obl_read_error)
