#include "core/syntax/sniff.h"

#include "core/syntax/scanner.h"

static bool is_json(mvd_str text) {
    mvd_str rest = mvd_str_trim(mvd_str_from(text, 1));
    if (text.len == 0 || (text.ptr[0] != '{' && text.ptr[0] != '[')) return false;
    return rest.len > 0 && mvd_str_find_char(MVD_STR("\"{}[]"), rest.ptr[0]) != MVD_NOT_FOUND;
}

const char *mvd_sniff_foreign(mvd_str text) {
    if (mvd_str_starts_with_nocase(text, MVD_STR("ISO-10303-21"))) {
        return "this is an IFC model, not an mvdXML view; to test it, run 'mvdls check VIEW MODEL'";
    }
    if (mvd_str_starts_with(text, MVD_STR("PK\3\4"))) return "this is a zip archive, not mvdXML";
    if (mvd_str_starts_with(text, MVD_STR("\x1F\x8B"))) return "this is a gzip file, not mvdXML";
    if (mvd_str_starts_with(text, MVD_STR("%PDF-"))) return "this is a PDF document, not mvdXML";
    return is_json(text) ? "this is JSON, not mvdXML" : NULL;
}

bool mvd_is_xml_declaration(mvd_str instruction) {
    return mvd_str_starts_with(instruction, MVD_STR("xml")) &&
           (instruction.len == 3 || mvd_is_space(instruction.ptr[3]) ||
            mvd_str_starts_with(mvd_str_from(instruction, 3), MVD_STR("\xC2\xA0")));
}

bool mvd_sniff_root_name(mvd_str text) {
    size_t length = 0;
    while (length < text.len &&
           (mvd_is_letter(text.ptr[length]) || mvd_is_digit(text.ptr[length]) ||
            text.ptr[length] == ':' || text.ptr[length] == '_')) {
        length++;
    }
    mvd_tag tag = mvd_tag_of(mvd_local_name(mvd_str_slice(text, 0, length)));
    return tag == MVD_TAG_MVDXML || tag == MVD_TAG_CONCEPT_TEMPLATE;
}

size_t mvd_sniff_xml_start(mvd_str text) {
    for (size_t at = 0;; at++) {
        size_t skip = mvd_str_find_char(mvd_str_from(text, at), '<');
        if (skip == MVD_NOT_FOUND) return MVD_NOT_FOUND;
        at += skip;
        mvd_str rest = mvd_str_from(text, at + 1);
        bool instruction = mvd_str_starts_with(rest, MVD_STR("?"));
        if (instruction ? mvd_is_xml_declaration(mvd_str_from(rest, 1))
                        : mvd_sniff_root_name(rest)) {
            return at;
        }
    }
}
