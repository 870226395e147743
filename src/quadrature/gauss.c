#include "quadrature/gauss.h"

#include <math.h>

/* Newton's method on P_n for the node of the given index, counted from -1. */
static void find_node(size_t count, size_t index, long double *node, long double *weight) {
    const long double n = (long double)count;
    long double x = -cos(M_PI * ((double)index + 0.75) / ((double)count + 0.5));
    long double slope = 1;
    for (int iteration = 0; iteration < 20; iteration++) {
        long double previous = 1, current = x;
        for (size_t j = 1; j < count; j++) {
            const long double m = (long double)j;
            const long double next = ((2 * m + 1) * x * current - m * previous) / (m + 1);
            previous = current;
            current = next;
        }
        slope = n * (previous - x * current) / ((1 - x) * (1 + x));
        const long double step = current / slope;
        x -= step;
        if (fabsl(step) < 2e-19L)
            break;
    }
    *node = 2 * index + 1 == count ? 0 : x;
    *weight = 2 / ((1 - x) * (1 + x) * slope * slope);
}

void cw_gauss_legendre_long(size_t count, long double *nodes, long double *weights) {
    for (size_t i = 0; 2 * i < count; i++) {
        find_node(count, i, &nodes[i], &weights[i]);
        nodes[count - 1 - i] = -nodes[i];
        weights[count - 1 - i] = weights[i];
    }
}

void cw_gauss_legendre(size_t count, double *nodes, double *weights) {
    for (size_t i = 0; 2 * i < count; i++) {
        long double node, weight;
        find_node(count, i, &node, &weight);
        nodes[count - 1 - i] = -(double)node;
        nodes[i] = (double)node;
        weights[i] = weights[count - 1 - i] = (double)weight;
    }
}
