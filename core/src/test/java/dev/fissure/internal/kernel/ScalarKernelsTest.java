package dev.fissure.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScalarKernelsTest {
    @Test
    void countsRangesOfEveryWidthUpToAllKeys() {
        int[] keys = IntStream.of(Integer.MIN_VALUE, -(1 << 30), 0, 1 << 30)
                .flatMap(key -> IntStream.rangeClosed(-3, 3).map(step -> key + step))
                .sorted()
                .toArray();
        for (int first = 0; first < keys.length; first++) {
            for (int last = first; last < keys.length; last++) {
                assertThat(new ScalarKernels().count(keys, 0, keys.length, keys[first], keys[last]))
                        .as("from %d to %d", keys[first], keys[last])
                        .isEqualTo(last - first + 1);
            }
        }
    }
}
