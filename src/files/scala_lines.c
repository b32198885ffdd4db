#include "src/files/scala_lines.h"

#include <stdlib.h>
#include <string.h>

char *scala_next_line(Text *text)
{
    char *line = text_next_line(text);
    while (line && (line[0] == '\0' || line[0] == '!')) {
        line = text_next_line(text);
    }
    return line;
}

bool scala_value_ends(const char *rest)
{
    return rest[0] == '\0' || strchr(" \t!#;", rest[0]);
}

bool scala_whole_number(const char *line, long least, long most, long *number)
{
    char *rest = NULL;
    *number = strtol(line, &rest, 10);
    return rest != line && scala_value_ends(rest) && *number >= least && *number <= most;
}
