#include "dsp/performer/roster.h"

static size_t size_of(const Roster *roster)
{
    return roster->leaving_count + (roster->current != NULL);
}

static Section *member(const Roster *roster, size_t place)
{
    return place < roster->leaving_count ? roster->leaving[place] : roster->current;
}

void roster_replace(Roster *roster, Section *section)
{
    if (roster->current) {
        roster->leaving[roster->leaving_count++] = roster->current;
    }
    roster->current = section;
}

void roster_retire(Roster *roster, size_t leaving, Retired *retired)
{
    retired->resets += section_resets(roster->leaving[leaving]);
    retired->sections[retired->count++] = roster->leaving[leaving];
    roster->leaving_count--;
    for (size_t place = leaving; place < roster->leaving_count; place++) {
        roster->leaving[place] = roster->leaving[place + 1];
    }
}

void roster_render(Roster *roster, float *left, float *right, size_t frames)
{
    for (size_t place = 0; place < size_of(roster); place++) {
        section_render(member(roster, place), left, right, frames);
    }
}

void roster_fade(Roster *roster)
{
    for (size_t place = 0; place < size_of(roster); place++) {
        Section *section = member(roster, place);
        for (size_t voice = 0; voice < section_voices(section); voice++) {
            section_fade(section, voice);
        }
    }
}

bool roster_sounds(const Roster *roster)
{
    for (size_t place = 0; place < size_of(roster); place++) {
        if (section_sounds(member(roster, place))) {
            return true;
        }
    }
    return false;
}

size_t roster_voices_sounding(const Roster *roster)
{
    size_t sounding = 0;
    for (size_t place = 0; place < size_of(roster); place++) {
        const Section *section = member(roster, place);
        for (size_t voice = 0; voice < section_voices(section); voice++) {
            sounding += section_voice_sounds(section, voice);
        }
    }
    return sounding;
}

uint32_t roster_resets(const Roster *roster)
{
    uint32_t resets = 0;
    for (size_t place = 0; place < size_of(roster); place++) {
        resets += section_resets(member(roster, place));
    }
    return resets;
}

void roster_free(Roster *roster)
{
    for (size_t place = 0; place < size_of(roster); place++) {
        section_free(member(roster, place));
    }
}
