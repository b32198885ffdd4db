// Writes JSON as it goes. `key` is NULL for the document itself and for the items of an array.
#pragma once

#include <stdbool.h>
#include <stdio.h>

// Start from {.stream = stream}.
typedef struct {
    FILE *stream;
    int depth;
    bool after_value;
} Json;

// The bracket is '{' or '[', and then its match.
void json_open(Json *json, const char *key, char bracket);
void json_close(Json *json, char bracket);

// Takes UTF-8.
void json_text(Json *json, const char *key, const char *text);

// Six significant digits; null if not finite.
void json_number(Json *json, const char *key, double value);

void json_count(Json *json, const char *key, size_t count);
void json_truth(Json *json, const char *key, bool truth);
