package dev.fissure.internal.simd;

/** The vector loops. */
enum Loop {
    COUNT_32(Integer.SIZE),
    COUNT_64(Long.SIZE),
    SELECT_32(Integer.SIZE),
    SELECT_64(Long.SIZE),
    EXTRACT_32(Integer.SIZE),
    EXTRACT_64(Long.SIZE),
    DEAL_32(Integer.SIZE),
    DEAL_64(Long.SIZE),
    ENCODE_32(Integer.SIZE),
    ENCODE_64(Long.SIZE);

    final int lanes;

    Loop(int keyBits) {
        lanes = Lanes.BITS / keyBits;
    }
}
