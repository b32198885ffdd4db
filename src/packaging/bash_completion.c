#include "src/commands/command.h"
#include "src/packaging/describe.h"

#include <stdio.h>

static const char helpers[] =
    "# bash completion for aulos\n"
    "_aulos_words() {\n"
    "    mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -W \"$1\" -- \"$word\")\n"
    "}\n"
    "_aulos_files() {\n"
    "    compopt -o filenames 2>/dev/null\n"
    "    mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- \"$word\")\n"
    "}\n"
    // Users' names must not pass through compgen -W, which would expand them.
    "_aulos_instruments() {\n"
    "    local name\n"
    "    while IFS= read -r name; do\n"
    "        [[ $name == \"$word\"* ]] && COMPREPLY+=(\"$name\")\n"
    "    done < <(\"$program\" list instruments --names 2>/dev/null)\n"
    "    compopt -o filenames 2>/dev/null\n"
    "    ((${#COMPREPLY[@]})) || _aulos_files\n"
    "}\n"
    "_aulos_settings() {\n"
    "    compopt -o nospace 2>/dev/null\n"
    "    _aulos_words \"$(\"$program\" list parameters --names 2>/dev/null | sed 's/$/=/')\"\n"
    "}\n"
    "_aulos() {\n"
    "    local program=$1 word=$2 before=$3 command=${COMP_WORDS[1]}\n"
    "    COMPREPLY=()\n"
    "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n";

static void put_value_action(const Flag *flag)
{
    const char *completer = describe_completer(flag->kind);
    if (flag->kind == VALUE_CHOICE) {
        fputs("_aulos_words '", stdout);
        describe_choices(flag->value);
        putchar('\'');
    } else {
        fputs(completer != NULL ? completer : ":", stdout);
    }
}

static void put_flag_value(const Flag *flag)
{
    printf("        --%s", flag->name);
    if (flag->letter != '\0') {
        printf(" | -%c", flag->letter);
    }
    fputs(") ", stdout);
    put_value_action(flag);
    puts(" ;;");
}

static void put_flag_names(const Command *command)
{
    fputs("_aulos_words '--help --version", stdout);
    for (const Flag *const *flag = command->flags; *flag != NULL; flag++) {
        printf(" --%s", (*flag)->name);
    }
    putchar('\'');
}

static void put_command(const Command *command)
{
    printf("    %s)\n        case $before in\n", command->name);
    for (const Flag *const *flag = command->flags; *flag != NULL; flag++) {
        if ((*flag)->kind != VALUE_NONE) {
            put_flag_value(*flag);
        }
    }
    fputs("        *) ", stdout);
    if (command->operand != NULL) {
        fputs("if [[ $word != -* ]]; then ", stdout);
        put_value_action(command->operand);
        fputs("; return; fi; ", stdout);
    }
    put_flag_names(command);
    puts(" ;;\n        esac ;;");
}

void describe_bash_completion(void)
{
    fputs(helpers, stdout);
    printf("    local default=%s names=' ", commands[0]->name);
    for (const Command *const *command = commands; *command != NULL; command++) {
        printf("%s ", (*command)->name);
    }
    puts("'\n"
         "    if ((COMP_CWORD == 1)) && [[ $word != -* ]]; then\n"
         "        _aulos_words \"$names\"\n"
         "        return\n"
         "    fi\n"
         "    [[ $names == *\" $command \"* ]] || command=$default\n"
         "    case $command in");
    for (const Command *const *command = commands; *command != NULL; command++) {
        put_command(*command);
    }
    puts("    esac\n}\ncomplete -F _aulos aulos");
}
