/* From a list with one property on each row to the table that psets.c reads. */
#include "core/schema/import.h"

enum { SET, SET_KIND, ENTITIES, PROPERTY, KIND, TYPE, VALUES, PARENT, COLUMN_COUNT };
enum { MOST_FIELDS = 64 };

static const char *const column_names[COLUMN_COUNT] = {
    "set",           "set_kind",  "applicable_entities", "property",
    "property_kind", "data_type", "enum_values",         "parent_property"};

typedef struct row {
    mvd_str fields[MOST_FIELDS];
    bool has_open_quote; /* A quoted cell goes on past a tab or the end of the line. */
} row;

/* Takes the next line off `text`. It ends in LF, CRLF or CR. */
static bool next_line(mvd_str *text, mvd_str *line) {
    if (text->len == 0) return false;
    size_t end = 0;
    while (end < text->len && text->ptr[end] != '\n' && text->ptr[end] != '\r') end++;
    *line = mvd_str_slice(*text, 0, end);
    *text = mvd_str_from(*text, end);
    *text = mvd_str_from(*text, mvd_str_starts_with(*text, MVD_STR("\r\n")) ? 2 : 1);
    return true;
}

static bool is_quoted(mvd_str cell) {
    return cell.len >= 2 && cell.ptr[0] == '"' && cell.ptr[cell.len - 1] == '"';
}

/* Spreadsheets may put quotes around each cell. */
static row split_row(mvd_str line) {
    row split = {0};
    mvd_str cell = {0};
    for (size_t i = 0; i < MOST_FIELDS && mvd_str_next_field(&line, '\t', &cell); i++) {
        cell = mvd_str_trim(cell);
        split.fields[i] =
            is_quoted(cell) ? mvd_str_trim(mvd_str_slice(cell, 1, cell.len - 1)) : cell;
        split.has_open_quote |= !is_quoted(cell) && mvd_str_starts_with(cell, MVD_STR("\""));
    }
    return split;
}

static bool has_other_separator(mvd_str head) {
    return mvd_str_find(head, mvd_cstr(column_names[SET_KIND])) != MVD_NOT_FOUND &&
           mvd_str_find(head, mvd_cstr(column_names[KIND])) != MVD_NOT_FOUND &&
           mvd_str_find_char(head, '\t') == MVD_NOT_FOUND;
}

static bool find_columns(mvd_str line, size_t places[COLUMN_COUNT], mvd_error *error) {
    if (has_other_separator(line))
        return mvd_fail_at(error, 1, "the columns must be separated by tabs");
    row head = split_row(line);
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        size_t at = 0;
        while (at < MOST_FIELDS && !mvd_str_is_nocase(head.fields[at], column_names[column])) at++;
        if (at == MOST_FIELDS) {
            return mvd_fail_at(error, 1, "the column '%s' is missing", column_names[column]);
        }
        places[column] = at;
    }
    return true;
}

static void add_cell(mvd_str cell, mvd_buf *out) {
    for (size_t i = 0; i < cell.len; i++) {
        mvd_buf_add_char(out, cell.ptr[i]);
        if (mvd_str_starts_with(mvd_str_from(cell, i), MVD_STR("\"\""))) i++; /* A doubled quote. */
    }
}

/* Leaves out the empty fields at the end. */
static void write_line(const mvd_str *fields, size_t count, mvd_buf *out) {
    while (count > 0 && fields[count - 1].len == 0) count--;
    for (size_t i = 0; i < count; i++) {
        add_cell(fields[i], out);
        mvd_buf_add_char(out, i + 1 < count ? '\t' : '\n');
    }
}

bool mvd_is_pset_list(mvd_str text) {
    mvd_str line = {0};
    (void)next_line(&text, &line);
    if (has_other_separator(line)) return true;
    row head = split_row(line);
    for (size_t i = 0; i < MOST_FIELDS; i++) {
        if (mvd_str_is_nocase(head.fields[i], column_names[SET_KIND])) return true;
    }
    return mvd_str_is_nocase(head.fields[0], column_names[SET]);
}

bool mvd_pset_list_import(mvd_str text, mvd_buf *out, mvd_error *error) {
    size_t places[COLUMN_COUNT] = {0};
    mvd_str line = {0};
    (void)next_line(&text, &line);
    if (!find_columns(line, places, error)) return false;
    mvd_buf_add_cstr(out, "mvdls-psets 1\n");
    mvd_str set = {0};
    for (uint64_t number = 2; next_line(&text, &line); number++) {
        if (mvd_str_trim(line).len == 0) continue;
        row split = split_row(line);
        if (split.has_open_quote) {
            return mvd_fail_at(error, number,
                               "a quoted cell is not closed, or holds a tab or a line break");
        }
        mvd_str cell[COLUMN_COUNT];
        for (size_t i = 0; i < COLUMN_COUNT; i++) cell[i] = split.fields[places[i]];
        if (cell[SET].len == 0 || cell[PROPERTY].len == 0) {
            return mvd_fail_at(error, number, "this row lacks its set or its property");
        }
        if (!mvd_str_is(cell[SET_KIND], "pset") && !mvd_str_is(cell[SET_KIND], "qto")) {
            return mvd_fail_at(error, number, "set_kind must be 'pset' or 'qto'");
        }
        if (!mvd_str_eq(cell[SET], set)) {
            write_line((mvd_str[]){cell[SET_KIND], cell[SET], cell[ENTITIES]}, 3, out);
            set = cell[SET];
        }
        mvd_buf_add_char(out, '\t');
        write_line(&cell[PROPERTY], COLUMN_COUNT - PROPERTY, out);
    }
    return set.len > 0 || mvd_fail(error, "the list holds no property");
}
