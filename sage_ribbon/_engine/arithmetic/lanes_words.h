/* The loops of a lattice, included once for each instruction set and each size of WORD. */

typedef WORD SIZED(vector) __attribute__((vector_size(8 * LANES), aligned(sizeof(WORD)), may_alias));

TARGET static void SIZED(apply_steps)(void *words, const uint64_t *offsets, const Step *steps,
                                      const uint32_t *chosen, size_t count, uint64_t modulus) {
    WORD *values = words;
    for (size_t i = 0; i < count; i++) {
        const Step *step = steps + chosen[i];
        uint64_t start = offsets[step->source];
        if (i + STEPS_AHEAD < count) {
            const Step *later = steps + chosen[i + STEPS_AHEAD];
            const char *source = (char *)(values + offsets[later->source]);
            const char *target = (char *)(values + offsets[later->target] + later->shift);
            for (size_t at = 0; at < 24 * sizeof(WORD); at += 64)
                __builtin_prefetch(source + at), __builtin_prefetch(target + at, 1);
        }
        ADD_WORDS(values + offsets[step->target] + step->shift, values + start, offsets[step->source + 1] - start,
                  modulus);
    }
}

/* Fill FACTOR_ROWS rows of `vectors` vectors each, which stay in registers throughout. */
TARGET static inline __attribute__((always_inline)) void
SIZED(multiply_tile)(WORD *to, const WORD *frames, size_t frame, const WORD *factors, const uint64_t *places,
                     size_t count, const int vectors) {
    SIZED(vector) sums[FACTOR_ROWS][3] = {{{0}}};
    for (size_t i = 0; i < count; i++) {
        const SIZED(vector) *left = (const SIZED(vector) *)(frames + i * frame);
        const WORD *right = factors + places[i];
        for (int row = 0; row < FACTOR_ROWS; row++)
            for (int v = 0; v < vectors; v++) sums[row][v] += left[v] * right[row];
    }
    for (int row = 0; row < FACTOR_ROWS; row++)
        for (int v = 0; v < vectors; v++) ((SIZED(vector) *)(to + row * frame))[v] = sums[row][v];
}

TARGET static void SIZED(multiply)(void *to_words, const void *frame_words, size_t frame, const void *factors,
                                   const uint64_t *places, size_t count) {
    WORD *to = to_words;
    const WORD *frames = frame_words;
    size_t at = 0, unit = 8 * LANES / sizeof(WORD);
    for (; LANES == 8 && frame - at >= 3 * unit && frame - at != 4 * unit; at += 3 * unit)
        SIZED(multiply_tile)(to + at, frames + at, frame, factors, places, count, 3);
    for (; frame - at >= 2 * unit; at += 2 * unit)
        SIZED(multiply_tile)(to + at, frames + at, frame, factors, places, count, 2);
    if (at < frame) SIZED(multiply_tile)(to + at, frames + at, frame, factors, places, count, 1);
}

#undef WORD
#undef SIZED
#undef ADD_WORDS
