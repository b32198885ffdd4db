// Comparing names that people type, whatever the locale. Any thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Equal but for letter case and the choice among '-', '_' and ' '.
bool spelling_same(const char *first, const char *second);

// The place of `word` in a list such as "first|second|third"; false if it is not there.
bool spelling_find(const char *word, const char *list, size_t *index);

// The search for the name that was probably meant. Start with {.typed = word}.
typedef struct {
    const char *typed;
    char nearest[64]; // "" until a name is offered
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *name);
void suggestion_offer_list(Suggestion *suggestion, const char *list);

// Whether the nearest name is near enough to have been meant.
bool suggestion_is_close(const Suggestion *suggestion);
