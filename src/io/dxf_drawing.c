#include "io/dxf_drawing.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "io/fields.h"

enum { COMMENT = 999 };

typedef struct {
    const cw_text *text;
    cw_line line;
    size_t capacity, hidden_capacity;
    bool started;
    bool in_layer; /* in an entry of the table of layers */
    cw_dxf_layer layer;
    cw_error *err;
} scanner;

static cw_status fail_short(const scanner *s) {
    return cw_fail_at(s->err, s->text->path, cw_max_size(s->line.number, 1), "%s",
                      s->started ? "the drawing ends before its EOF mark; the file was cut short"
                                 : "the file is empty, or not a DXF drawing");
}

static cw_status check_length(const char *path, size_t line, cw_error *err) {
    if (line / 2 <= CW_DXF_MAX_TAGS)
        return CW_OK;
    return cw_fail_at(err, path, line,
                      "the drawing has more than the limit of %d values; export only the outline",
                      CW_DXF_MAX_TAGS);
}

cw_status cw_dxf_skim(cw_skimmer *skimmer, const char *path, cw_error *err) {
    for (cw_line line = {0}; cw_skim_line(skimmer, &line);)
        CW_TRY(check_length(path, line.number, err));
    return CW_OK;
}

static cw_status next_tag(scanner *s, cw_dxf_tag *tag) {
    long long code = COMMENT;
    while (cw_text_next_line(s->text, &s->line)) {
        const cw_span written = cw_span_trim(s->line.span);
        if (written.length == 0)
            continue;
        if (!cw_parse_integer(written.start, written.length, &code) || llabs(code) > 9999) {
            if (!s->started) /* a title */
                continue;
            return cw_fail_at(s->err, s->text->path, s->line.number,
                              "expected a group code, not "
                              "'%.*s'; a line above is missing or extra",
                              CW_SHOWN(written));
        }
        /* Text may be empty, but a number or the name of an entity may not. */
        const bool needs_value = code == 0 || (code >= 10 && code < 100);
        bool more = cw_text_next_line(s->text, &s->line);
        while (more && needs_value && cw_span_trim(s->line.span).length == 0)
            more = cw_text_next_line(s->text, &s->line);
        if (!more)
            break;
        if (code == COMMENT)
            continue;
        *tag = (cw_dxf_tag){cw_span_trim(s->line.span), (int32_t)code, (uint32_t)s->line.number};
        s->started = true;
        return check_length(s->text->path, s->line.number, s->err);
    }
    return fail_short(s);
}

static bool is_mark(const cw_dxf_tag *tag, const char *name) {
    return tag->code == 0 && cw_span_is(tag->value, name);
}

static bool is_numeric(int32_t code) {
    return (code >= 10 && code < 100) || code == 210 || code == 220 || code == 230;
}

static cw_status keep_tag(scanner *s, cw_dxf_tag tag, cw_dxf_drawing *drawing) {
    const char *path = s->text->path;
    double value;
    if (is_numeric(tag.code) && !cw_parse_any_decimal(tag.value, &value))
        return cw_fail_at(s->err, path, tag.line, "group code %d needs a finite number, not '%.*s'",
                          tag.code, CW_SHOWN(tag.value));
    if (!is_numeric(tag.code) && tag.code != 0 && tag.code != 2 && tag.code != 8)
        return CW_OK;
    if (!CW_RESERVE(drawing->tags, s->capacity, drawing->tag_count + 1))
        return cw_fail_memory(s->err);
    drawing->tags[drawing->tag_count++] = tag;
    return CW_OK;
}

static bool has_bit(double flags, int bit) {
    return fabs(flags) < 65536.0 && ((int)flags & bit) != 0;
}

/* The table only gives rise to a warning, so a number that cannot be read is passed over. */
static cw_status follow_layers(scanner *s, cw_dxf_tag tag, cw_dxf_drawing *drawing) {
    enum { NAME = 2, COLOUR = 62, FLAGS = 70, FROZEN_BIT = 1 };
    if (tag.code == 0) {
        if (s->in_layer && s->layer.state != CW_DXF_LAYER_SHOWN) {
            if (!CW_RESERVE(drawing->hidden, s->hidden_capacity, drawing->hidden_count + 1))
                return cw_fail_memory(s->err);
            drawing->hidden[drawing->hidden_count++] = s->layer;
        }
        s->in_layer = is_mark(&tag, "LAYER");
        s->layer = (cw_dxf_layer){{"", 0}, CW_DXF_LAYER_SHOWN};
    } else if (tag.code == NAME) {
        s->layer.name = tag.value;
    } else if (tag.code == FLAGS && has_bit(cw_dxf_value(&tag), FROZEN_BIT)) {
        s->layer.state = CW_DXF_LAYER_FROZEN;
    } else if (tag.code == COLOUR && cw_dxf_value(&tag) < 0.0 &&
               s->layer.state == CW_DXF_LAYER_SHOWN) {
        s->layer.state = CW_DXF_LAYER_OFF;
    }
    return CW_OK;
}

static cw_status read_section(scanner *s, cw_span name, cw_dxf_drawing *drawing) {
    const bool keep = cw_span_is(name, "ENTITIES") || cw_span_is(name, "BLOCKS");
    const bool of_tables = cw_span_is(name, "TABLES");
    cw_dxf_tag tag;
    bool in_entity = false;
    do {
        CW_TRY(next_tag(s, &tag));
        if (is_mark(&tag, "EOF") || is_mark(&tag, "SECTION"))
            return cw_fail_at(s->err, s->text->path, tag.line,
                              "the section above has no ENDSEC; "
                              "the file is damaged");
        in_entity |= tag.code == 0;
        if (keep && in_entity)
            CW_TRY(keep_tag(s, tag, drawing));
        if (of_tables)
            CW_TRY(follow_layers(s, tag, drawing));
    } while (!is_mark(&tag, "ENDSEC"));
    return CW_OK;
}

static int compare_blocks(const void *a, const void *b) {
    return cw_span_compare(((const cw_dxf_block *)a)->name, ((const cw_dxf_block *)b)->name);
}

static int compare_layers(const void *a, const void *b) {
    return cw_span_compare(((const cw_dxf_layer *)a)->name, ((const cw_dxf_layer *)b)->name);
}

static cw_status index_blocks(cw_dxf_drawing *drawing, cw_error *err) {
    size_t capacity = 0;
    for (size_t i = 0; i < drawing->tag_count; i++) {
        const cw_dxf_tag *tag = &drawing->tags[i];
        if (!is_mark(tag, "BLOCK"))
            continue;
        if (!CW_RESERVE(drawing->blocks, capacity, drawing->block_count + 1))
            return cw_fail_memory(err);
        drawing->blocks[drawing->block_count++] = (cw_dxf_block){cw_dxf_text(tag, 2), tag, 0.0};
    }
    if (drawing->block_count > 0)
        qsort(drawing->blocks, drawing->block_count, sizeof *drawing->blocks, compare_blocks);
    return CW_OK;
}

cw_status cw_dxf_parse(const cw_text *text, cw_dxf_drawing *drawing, cw_error *err) {
    scanner s = {.text = text, .err = err};
    size_t entities = SIZE_MAX;
    for (;;) {
        cw_dxf_tag tag, name;
        CW_TRY(next_tag(&s, &tag));
        if (is_mark(&tag, "EOF"))
            break;
        if (!is_mark(&tag, "SECTION"))
            return cw_fail_at(err, text->path, tag.line,
                              "expected SECTION, not '%.*s'; this is "
                              "not a DXF drawing, or it is damaged",
                              CW_SHOWN(tag.value));
        CW_TRY(next_tag(&s, &name));
        const bool of_entities = cw_span_is(name.value, "ENTITIES");
        if (of_entities && entities != SIZE_MAX)
            return cw_fail_at(err, text->path, name.line,
                              "a second ENTITIES section starts here; "
                              "put each drawing in a file of its own");
        if (of_entities)
            entities = drawing->tag_count;
        CW_TRY(read_section(&s, name.value, drawing));
    }
    if (entities == SIZE_MAX)
        return cw_fail_at(err, text->path, s.line.number, "the drawing has no ENTITIES section");
    drawing->entities = drawing->tags + entities;
    if (drawing->hidden_count > 0)
        qsort(drawing->hidden, drawing->hidden_count, sizeof *drawing->hidden, compare_layers);
    return index_blocks(drawing, err);
}

void cw_dxf_release(cw_dxf_drawing *drawing) {
    free(drawing->tags);
    free(drawing->blocks);
    free(drawing->hidden);
    *drawing = (cw_dxf_drawing){0};
}

cw_dxf_block *cw_dxf_find_block(const cw_dxf_drawing *drawing, cw_span name) {
    const cw_dxf_block key = {.name = name};
    if (drawing->block_count == 0)
        return NULL;
    return bsearch(&key, drawing->blocks, drawing->block_count, sizeof key, compare_blocks);
}

cw_dxf_layer_state cw_dxf_state_of_layer(const cw_dxf_drawing *drawing, cw_span name) {
    const cw_dxf_layer key = {.name = name}, *found = NULL;
    if (drawing->hidden_count > 0)
        found = bsearch(&key, drawing->hidden, drawing->hidden_count, sizeof key, compare_layers);
    if (found)
        return found->state;
    return cw_span_is(name, "Defpoints") ? CW_DXF_LAYER_OFF : CW_DXF_LAYER_SHOWN;
}

const cw_dxf_tag *cw_dxf_next(const cw_dxf_tag *entity) {
    do
        entity++;
    while (entity->code != 0);
    return entity;
}

const cw_dxf_tag *cw_dxf_find(const cw_dxf_tag *entity, int code) {
    for (const cw_dxf_tag *tag = entity + 1; tag->code != 0; tag++)
        if (tag->code == code)
            return tag;
    return NULL;
}

cw_span cw_dxf_text(const cw_dxf_tag *entity, int code) {
    const cw_dxf_tag *tag = cw_dxf_find(entity, code);
    return tag ? tag->value : (cw_span){"", 0};
}

double cw_dxf_value(const cw_dxf_tag *tag) {
    double value = 0.0;
    cw_parse_any_decimal(tag->value, &value);
    return value;
}

double cw_dxf_number(const cw_dxf_tag *entity, int code, double otherwise) {
    const cw_dxf_tag *tag = cw_dxf_find(entity, code);
    return tag ? cw_dxf_value(tag) : otherwise;
}

bool cw_dxf_flag(const cw_dxf_tag *entity, int bit) {
    return has_bit(cw_dxf_number(entity, 70, 0.0), bit);
}

cw_complex cw_dxf_point(const cw_dxf_tag *entity, int code) {
    return CMPLX(cw_dxf_number(entity, code, 0.0), cw_dxf_number(entity, code + 10, 0.0));
}
