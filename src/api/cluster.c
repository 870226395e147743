#include "chebwave/cluster.h"

#include "linalg/ranks.h"

cw_status cw_cluster_start(cw_error *err) {
    return cw_ranks_start(err);
}

int cw_cluster_rank(void) {
    return cw_launched_rank();
}

int cw_cluster_size(void) {
    return cw_rank_count();
}

cw_status cw_cluster_finish(cw_status status, cw_error *err) {
    return cw_ranks_finish(status, err);
}
