#include "plot/view.h"

#include <stdlib.h>
#include <string.h>

static cw_status find_pictures(cw_store *store, const cw_picture **pictures, cw_error *err) {
    cw_result_kind kind;
    CW_TRY(cw_result_kind_of(store, &kind, err));
    if (kind == CW_RESULT_OTHER)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: is not a scattering or wire result; the pictures of a quadrature "
                       "study come from `chebwave quad study`",
                       cw_store_name(store));
    *pictures = kind == CW_RESULT_WIRE ? cw_wire_pictures() : cw_scattering_pictures();
    return CW_OK;
}

cw_status cw_list_pictures(cw_store *store, char list[CW_CHOICES_SIZE], cw_error *err) {
    const cw_picture *picture;
    list[0] = '\0';
    CW_TRY(find_pictures(store, &picture, err));
    for (; picture->name; picture++)
        if (picture->suits(store))
            cw_choices_add(list, picture->name);
    return CW_OK;
}

static cw_status no_such_picture(cw_store *store, const char *name, cw_error *err) {
    char list[CW_CHOICES_SIZE];
    CW_TRY(cw_list_pictures(store, list, err));
    if (!name || !list[0])
        return cw_store_damaged(store, "the file", "holds nothing to draw", err);
    return cw_fail(err, CW_ERR_INPUT, "%s: has no picture '%s'; choose from %s",
                   cw_store_name(store), name, list);
}

static cw_status draw(cw_store *store, const cw_picture *picture, const cw_plot_options *options,
                      const char *path, cw_error *err) {
    cw_view view = {.store = store, .options = *options, .err = err};
    cw_view_read_sweep(&view);
    cw_figure *figure = cw_view_ok(&view) ? picture->draw(&view) : NULL;
    cw_figure_set_resolution(figure, options->dots_per_inch);
    const cw_status status = cw_view_ok(&view) ? cw_figure_save(figure, path, err) : view.status;
    cw_figure_free(figure);
    cw_view_release(&view);
    return status;
}

cw_status cw_plot_picture(cw_store *store, const char *name, const cw_plot_options *options,
                          const char *path, cw_error *err) {
    const cw_picture *picture;
    CW_TRY(cw_figure_check_format(path, err));
    CW_TRY(find_pictures(store, &picture, err));
    for (; picture->name; picture++)
        if ((!name || strcmp(name, picture->name) == 0) && picture->suits(store))
            return draw(store, picture, options, path, err);
    return no_such_picture(store, name, err);
}

cw_status cw_plot_every_picture(cw_store *store, const cw_plot_options *options,
                                const char *extension, cw_written_fn written, void *context,
                                cw_error *err) {
    const cw_picture *picture;
    CW_TRY(find_pictures(store, &picture, err));
    bool any = false;
    for (; picture->name; picture++) {
        if (picture->only_by_name || !picture->suits(store))
            continue;
        char *path = cw_name_beside(cw_store_name(store), picture->name, extension);
        if (!path)
            return cw_fail_memory(err);
        const cw_status status = draw(store, picture, options, path, err);
        if (status == CW_OK && written)
            written(context, path);
        free(path);
        CW_TRY(status);
        any = true;
    }
    return any ? CW_OK : no_such_picture(store, NULL, err);
}

cw_status cw_plot_all(const char *result, cw_written_fn written, void *context, cw_error *err) {
    cw_store *store;
    CW_TRY(cw_store_open(result, &store, err));
    const cw_status status =
        cw_plot_every_picture(store, &(cw_plot_options){0}, "png", written, context, err);
    cw_store_close(store);
    return status;
}
