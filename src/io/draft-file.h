/* A file without a name, which vanishes with the process unless it is published. Failures set
 * errno. */
#pragma once

#include <stdbool.h>

/* A descriptor in the folder of `target`, or -1. */
int obl_draft_open(const char *target);

/* Gives `target`, which is no symbolic link, the draft's contents, or leaves it as it was. It keeps
 * its owner, group, mode, extended attributes and hard links. Where a new file cannot have those,
 * the old one is overwritten, and only then can SIGKILL or a power cut leave it in part. */
bool obl_draft_publish(int draft, const char *target);
