/* The loops on residues, included once for each instruction set. */

typedef uint64_t NAME(pairs) __attribute__((vector_size(8 * LANES), aligned(4), may_alias));
typedef int32_t NAME(signed) __attribute__((vector_size(8 * LANES), aligned(4), may_alias));
typedef uint32_t NAME(residues) __attribute__((vector_size(8 * LANES), aligned(4), may_alias));

#ifndef LOW_PRODUCTS
#define LOW_PRODUCTS(a, b) (((a) & 0xffffffffu) * ((b) & 0xffffffffu))
#endif
#define EACH_PART for (int part = 0; part < BLOCK_LANES / (2 * LANES); part++)
#define PART(block) (((NAME(residues) *)(block))[part])

/* Bring a number from (-p, p) into [0, p). */
TARGET static inline NAME(residues) NAME(raised)(NAME(residues) value, NAME(residues) prime) {
    return value + (prime & (NAME(residues))((NAME(signed))value >> 31));
}

/* Montgomery's product: a multiple of the prime is taken off that leaves the low half zero. */
TARGET static inline NAME(residues) NAME(product)(NAME(residues) left, NAME(residues) right, NAME(residues) prime,
                                                  NAME(residues) inverse) {
    NAME(pairs) a = (NAME(pairs))left, b = (NAME(pairs))right, p = (NAME(pairs))prime, i = (NAME(pairs))inverse;
    NAME(pairs) even = LOW_PRODUCTS(a, b), odd = LOW_PRODUCTS(a >> 32, b >> 32);
    even -= LOW_PRODUCTS(LOW_PRODUCTS(even, i), p);
    odd -= LOW_PRODUCTS(LOW_PRODUCTS(odd, i >> 32), p >> 32);
    return NAME(raised)((NAME(residues))(even >> 32 | odd), prime);
}

#define PRODUCT(a, b) NAME(product)(a, b, PART(&own.primes), PART(&own.inverses))
#define SUM(a, b) NAME(raised)((a) + (b) - PART(&own.primes), PART(&own.primes))

TARGET static void NAME(multiply_block)(Block *to, const Block *left, const Block *right, const Moduli *moduli) {
    const Moduli own = *moduli;
    EACH_PART PART(to) = PRODUCT(PART(left), PART(right));
}

TARGET static void NAME(add_multiples)(Block *to, const Block *from, const Block *factor, size_t count,
                                       const Moduli *moduli) {
    const Moduli own = *moduli;
    const Block scale = *factor;
    for (size_t i = 0; i < count; i++)
        EACH_PART PART(to + i) = SUM(PART(to + i), PRODUCT(PART(from + i), PART(&scale)));
}

TARGET static void NAME(add_links)(Block *to, const Block *from, const Block *factors, const Link *links,
                                   size_t count, const Moduli *moduli) {
    const Moduli own = *moduli;
    for (size_t i = 0; i < count; i++) {
        const Link link = links[i];
        EACH_PART PART(to + link.target) =
            SUM(PART(to + link.target), PRODUCT(PART(from + link.source), PART(factors + link.factor)));
    }
}

TARGET static void NAME(add_blocks)(Block *to, const Block *from, const uint32_t *targets, const uint32_t *sources,
                                    size_t count, const Moduli *moduli) {
    const Moduli own = *moduli;
    for (size_t i = 0; i < count; i++) {
        Block *target = to + targets[i];
        const Block *source = from + sources[i];
        EACH_PART PART(target) = SUM(PART(target), PART(source));
    }
}

TARGET static void NAME(combine)(Block *to, const Block *from, size_t stride, const uint32_t *scalars, size_t count,
                                 const Moduli *moduli) {
    const Moduli own = *moduli;
    EACH_PART {
        NAME(residues) zero = {0}, sum = zero;
        for (size_t i = 0; i < count; i++) sum = SUM(sum, PRODUCT(PART(from + i * stride), zero + scalars[i]));
        PART(to) = sum;
    }
}

#undef LOW_PRODUCTS
#undef EACH_PART
#undef PART
#undef PRODUCT
#undef SUM
