#include "system-error.h"

G_DEFINE_QUARK(obl_system_error, obl_system_error)
