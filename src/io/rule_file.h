/* A user's quadrature rule on (0, 1], as a text file with a node and its weight on each line. */
#ifndef CW_IO_RULE_FILE_H
#define CW_IO_RULE_FILE_H

#include "io/files.h"
#include "quadrature/panel_rule.h"

/* Replaces what `rule` holds. Messages start with the file's path and line. */
cw_status cw_rule_file_read(cw_files *files, const char *name, cw_panel_rule *rule, cw_error *err);

#endif
