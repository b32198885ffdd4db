#include "ui/control/shelf.h"

#include <string.h>
#include <strings.h>

void shelf_refresh(Screen *screen)
{
    Shelf *shelf = &screen->shelf;
    shelf->count = (int)host_list_instruments(screen->host, shelf->entries, MOST_INSTRUMENTS);
}

int shelf_find(const Shelf *shelf, const char *name)
{
    for (int index = 0; index < shelf->count; ++index) {
        if (strcasecmp(shelf->entries[index].name, name) == 0) {
            return index;
        }
    }
    return -1;
}

static int find_draft(const Shelf *shelf, const char *name)
{
    for (int index = 0; index < shelf->draft_count; ++index) {
        if (strcmp(shelf->drafts[index].name, name) == 0) {
            return index;
        }
    }
    return -1;
}

bool shelf_has_draft(const Shelf *shelf, const char *name)
{
    return find_draft(shelf, name) >= 0;
}

static void drop_draft(Shelf *shelf, int index)
{
    if (index >= 0) {
        memmove(&shelf->drafts[index], &shelf->drafts[index + 1],
                (size_t)(--shelf->draft_count - index) * sizeof *shelf->drafts);
    }
}

void shelf_note_change(Screen *screen, const HostInstrument *before)
{
    Shelf *shelf = &screen->shelf;
    if (screen->view.instrument.edited) {
        drop_draft(shelf, find_draft(shelf, screen->view.instrument.name));
    }
    if (before->edited) {
        drop_draft(shelf, find_draft(shelf, before->name));
        drop_draft(shelf, shelf->draft_count == MOST_DRAFTS ? 0 : -1);
        shelf->drafts[shelf->draft_count++] = *before;
    }
}

bool shelf_exchange(Screen *screen, HostInstrument *instrument, Refusal *refusal)
{
    HostInstrument wanted = *instrument;
    for (ParamId id = 0; id < PARAM_COUNT; ++id) {
        if (param_info(id)->scope == SCOPE_SETUP) {
            wanted.patch.value[id] = screen_patch(screen)->value[id];
        }
    }
    if (!host_set_instrument(screen->host, &wanted, refusal)) {
        return false;
    }
    *instrument = screen->view.instrument;
    screen_poll(screen);
    return true;
}

static bool bring(Screen *screen, const char *name, Refusal *refusal)
{
    const int draft = find_draft(&screen->shelf, name);
    if (draft >= 0 && strcmp(name, screen->view.instrument.name) != 0) {
        HostInstrument edited = screen->shelf.drafts[draft];
        return shelf_exchange(screen, &edited, refusal);
    }
    return host_load_instrument(screen->host, name, refusal);
}

bool shelf_load(Screen *screen, const char *name)
{
    const Step step = {.kind = STEP_INSTRUMENT, .instrument = screen->view.instrument};
    Refusal refusal;
    if (!bring(screen, name, &refusal)) {
        screen_say(screen, ROLE_WARNING, "%s", refusal.text);
        return false;
    }
    history_add(&screen->history, &step, screen->now_s);
    screen_poll(screen);
    if (step.instrument.edited && strcmp(step.instrument.name, name) == 0) {
        screen_say(screen, ROLE_TEXT, "%s is as its file has it; %s brings your edits back", name,
                   keys_name_of(ACTION_UNDO).text);
    } else if (step.instrument.edited) {
        screen_say(screen, ROLE_TEXT, "Your edits to %s are kept", step.instrument.name);
    }
    return true;
}

void shelf_load_neighbour(Screen *screen, int direction)
{
    shelf_refresh(screen);
    const Shelf *shelf = &screen->shelf;
    const int present = shelf_find(shelf, screen->view.instrument.name);
    const int start = present < 0 && direction < 0 ? 0 : present;
    // A damaged file must not bar the way.
    for (int distance = 1; distance <= shelf->count; ++distance) {
        const int index = (start + direction * distance + shelf->count) % shelf->count;
        if (index == present || shelf_load(screen, shelf->entries[index].name)) {
            return;
        }
    }
}

bool shelf_save(Screen *screen, const char *name)
{
    const HostInstrument before = screen->view.instrument;
    Refusal refusal;
    if (!host_save_instrument(screen->host, name, &refusal)) {
        screen_say(screen, ROLE_WARNING, "%s", refusal.text);
        return false;
    }
    shelf_refresh(screen);
    screen_poll(screen);
    drop_draft(&screen->shelf, find_draft(&screen->shelf, before.name));
    drop_draft(&screen->shelf, find_draft(&screen->shelf, screen->view.instrument.name));
    screen_say(screen, ROLE_GOOD, "Saved as %s", screen->view.instrument.name);
    return true;
}

void shelf_switch_side(Screen *screen)
{
    Shelf *shelf = &screen->shelf;
    Refusal refusal;
    if (shelf->other_side.name[0] == '\0') {
        shelf->other_side = screen->view.instrument;
        shelf->other_side.patch = shelf->other_side.loaded;
        shelf->other_side.edited = false;
    }
    if (!shelf_exchange(screen, &shelf->other_side, &refusal)) {
        screen_say(screen, ROLE_WARNING, "%s", refusal.text);
        return;
    }
    shelf->on_side_b = !shelf->on_side_b;
    history_add(&screen->history, &(Step){.kind = STEP_SWITCH}, screen->now_s);
}

void shelf_copy_side(Screen *screen)
{
    Shelf *shelf = &screen->shelf;
    history_add(&screen->history, &(Step){.kind = STEP_COPY, .instrument = shelf->other_side},
                screen->now_s);
    shelf->other_side = screen->view.instrument;
    screen_say(screen, ROLE_TEXT, "Copied %s", shelf->on_side_b ? "B to A" : "A to B");
}
