#include "wire/mirror.h"

#include "base/memory.h"

/* An asymmetry this small changes an impedance by its square. */
static const double SLACK = 1e-10;

static bool are_images(double first, double second, double length) {
    return fabs(first + second - length) <= SLACK * length;
}

static bool is_symmetric(const cw_wire_structure *s, const cw_wire_mesh *mesh) {
    if (s->image_sign > 0.0)
        return false;
    for (size_t i = 0; i < s->antenna->metals.count; i++)
        if (!are_images(s->metals[i].low, s->metals[i].high, s->tubes[s->metals[i].tube].length))
            return false;
    for (size_t w = 0; w < s->tube_count; w++) {
        const double length = s->tubes[w].length, shift = cw_wire_tube_pair(s, w, 0, false).shift;
        const size_t first = mesh->first_panel[w], end = mesh->first_panel[w + 1];
        if (!are_images(shift, shift + s->tubes[0].length, length) || (end - first) % 2)
            return false;
        for (size_t p = first; p < end; p++) {
            const cw_wire_panel *panel = &mesh->panels[p],
                                *image = &mesh->panels[first + end - 1 - p];
            if (panel->degree != image->degree || !are_images(panel->low, image->high, length))
                return false;
        }
    }
    return true;
}

cw_status cw_mirror_find(const cw_wire_structure *s, const cw_wire_mesh *mesh, cw_mirror *mirror,
                         cw_error *err) {
    *mirror = (cw_mirror){0};
    if (!is_symmetric(s, mesh))
        return CW_OK;
    mirror->pairs = CW_NEW(cw_mirror_pair, mesh->unknown_count);
    if (!mirror->pairs)
        return cw_fail_memory(err);
    for (size_t w = 0; w < s->tube_count; w++)
        for (size_t p = mesh->first_panel[w], q = mesh->first_panel[w + 1] - 1; p < q; p++, q--) {
            const size_t *own = mesh->panels[p].unknowns, *image = mesh->panels[q].unknowns;
            for (size_t n = 2; n <= mesh->panels[p].degree; n++)
                mirror->pairs[mirror->count++] =
                    (cw_mirror_pair){{own[n], image[n]}, n % 2 ? -1 : 1};
            mirror->pairs[mirror->count++] = (cw_mirror_pair){{own[1], image[0]}, p + 1 < q};
        }
    return CW_OK;
}

bool cw_mirror_is_even(const cw_mirror *mirror, size_t size, size_t count,
                       const cw_complex *vectors) {
    for (const cw_complex *v = vectors; v < vectors + count * size; v += size) {
        double odd = 0.0, whole = 0.0;
        for (size_t i = 0; i < mirror->count; i++) {
            const cw_mirror_pair *pair = &mirror->pairs[i];
            odd += cw_abs2(pair->sign * (v[pair->unknowns[0]] - pair->sign * v[pair->unknowns[1]]));
            whole += cw_abs2(v[pair->unknowns[0]]);
        }
        if (odd > 1e-24 * whole)
            return false;
    }
    return mirror->count > 0;
}

void cw_mirror_fold(const cw_mirror *mirror, const cw_complex *full, cw_complex *folded) {
    for (size_t i = 0; i < mirror->count; i++) {
        const cw_mirror_pair *pair = &mirror->pairs[i];
        folded[i] = full[pair->unknowns[0]] + pair->sign * full[pair->unknowns[1]];
    }
}

void cw_mirror_unfold(const cw_mirror *mirror, const cw_complex *folded, cw_complex *full) {
    for (size_t i = 0; i < mirror->count; i++) {
        const cw_mirror_pair *pair = &mirror->pairs[i];
        full[pair->unknowns[1]] = pair->sign * folded[i];
        full[pair->unknowns[0]] = folded[i];
    }
}
