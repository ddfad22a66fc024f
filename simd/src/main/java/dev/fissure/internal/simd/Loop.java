package dev.fissure.internal.simd;

/** The vector loops. */
enum Loop {
    COUNT_32(Integer.SIZE, false),
    COUNT_64(Long.SIZE, LongLoops.STREAMS, false),
    COUNT_DOUBLES(Long.SIZE, LongLoops.STREAMS, false),
    SELECT_32(Integer.SIZE, true),
    SELECT_64(Long.SIZE, true),
    EXTRACT_32(Integer.SIZE, true),
    EXTRACT_64(Long.SIZE, true),
    DEAL_32(Integer.SIZE, true),
    DEAL_64(Long.SIZE, true),
    ENCODE_32(Integer.SIZE, false),
    ENCODE_64(Long.SIZE, LongLoops.STREAMS, false),
    DECODE_64(Long.SIZE, true);

    /** The keys that one turn of the loop takes. */
    final int stride;

    /** Whether it is several times faster than its scalar twin. The JIT vectorises the others' twins by itself. */
    final boolean urgent;

    Loop(int keyBits, boolean urgent) {
        this(keyBits, 1, urgent);
    }

    Loop(int keyBits, int vectors, boolean urgent) {
        this.urgent = urgent;
        stride = vectors * Lanes.BITS / keyBits;
    }
}
