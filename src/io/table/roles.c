#include "io/table/roles.h"

#include <string.h>

enum { KEY_SIZE = 24 };

/* Spellings in lower case and without punctuation, the likeliest first. '?' stands for x, y, z
 * and '#' for 0, 1, 2 or 1, 2, 3. */
static const char *const position_names[] = {
    "?",    "points#",      "points?", "point?",  "point#",      "position?",   "position#",
    "pos?", "coordinates#", "coord?",  "coords#", "coordinate?", "?coordinate", "?coord",
    "?pos", "?position",    "node?",   "vertex?", "?m",          "?cm",         "?mm",
    "?km",  "x#",           "p?",      NULL};
static const char *const normal_names[] = {"n?",      "normal?", "normals#", "normals?", "normal#",
                                           "?normal", "norm?",   "nu?",      "n#",       NULL};

/* Keeps the letters and digits before a unit in brackets: "Normal_X (m)" becomes "normalx". */
static void make_key(const mfq_table_field *name, char key[KEY_SIZE])
{
    int length = 0;
    for (int i = 0; i < name->length && length < KEY_SIZE - 1; i++) {
        const unsigned char c = (unsigned char)name->text[i];
        const bool wide_bracket = strncmp(name->text + i, "\uff08", 3) == 0;
        const bool index = i + 2 < name->length && strchr("0123xyzXYZ", name->text[i + 1]) &&
                           strchr(")]", name->text[i + 2]);
        if ((c == '(' || c == '[' || c == '/' || wide_bracket) && length > 0 && !index)
            break;
        if (c >= 'A' && c <= 'Z')
            key[length++] = (char)(c - 'A' + 'a');
        else if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c >= 0x80)
            key[length++] = (char)c;
    }
    key[length] = '\0';
}

/* Adds the column with this key. One that is spelt just so goes before the others. */
static void add_component(const mfq_row *names, char (*keys)[KEY_SIZE], const char *key,
                          mfq_role *role)
{
    int best = -1, best_rank = 0;
    bool tie = false;
    for (int c = 0; c < names->count; c++) {
        if (strcmp(keys[c], key) != 0)
            continue;
        const mfq_table_field *name = &names->field[c];
        const int rank =
            1 + (name->length == (int)strlen(key) && strncmp(name->text, key, strlen(key)) == 0);
        if (rank >= best_rank) {
            tie = rank == best_rank;
            best = c;
            best_rank = rank;
        }
    }
    if (best >= 0)
        role->column[role->count++] = best;
    role->repeated |= tie;
}

static mfq_role match(const mfq_row *names, char (*keys)[KEY_SIZE], const char *pattern,
                      const char *axes)
{
    mfq_role role = {0};
    char key[KEY_SIZE];
    memcpy(key, pattern, strlen(pattern) + 1);
    for (int k = 0; k < 3 && role.count == k; k++) {
        key[strcspn(pattern, "?#")] = axes[k];
        add_component(names, keys, key, &role);
    }
    return role;
}

static mfq_role find(const mfq_row *names, const char *const *patterns)
{
    char keys[MFQ_MAX_COLUMNS][KEY_SIZE];
    for (int c = 0; c < names->count; c++)
        make_key(&names->field[c], keys[c]);
    for (; *patterns; patterns++) {
        const bool numbered = strchr(*patterns, '#');
        mfq_role role = match(names, keys, *patterns, numbered ? "012" : "xyz");
        if (role.count < 2 && numbered)
            role = match(names, keys, *patterns, "123");
        if (role.count >= 2)
            return role;
    }
    return (mfq_role){0};
}

mfq_role mfq_find_positions(const mfq_row *names)
{
    return find(names, position_names);
}

mfq_role mfq_find_normals(const mfq_row *names)
{
    return find(names, normal_names);
}
