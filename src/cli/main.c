#include "chebwave/status.h"

#include <stdio.h>

int main(void) {
    printf("chebwave %s\n", cw_version());
    return 0;
}
