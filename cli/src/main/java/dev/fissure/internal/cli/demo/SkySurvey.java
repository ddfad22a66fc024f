package dev.fissure.internal.cli.demo;

import dev.fissure.index.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Generated stars, and the queries of an astronomer who works through one stripe of the sky after another. */
final class SkySurvey {
    static final double WINDOW_DEGREES = 0.01;

    private static final double[] STRIPE_STARTS = {10, 100, 190, 280};
    private static final double STRIPE_DEGREES = 30;
    private static final int QUERIES_PER_STRIPE = 100;

    /** The right ascensions at which the Milky Way crosses the celestial equator. */
    private static final double[] MILKY_WAY = {103, 283};

    private static final double MILKY_WAY_HALF_WIDTH = 45;
    private static final double MILKY_WAY_SHARE = 0.3;
    private static final long SEED = 2012;

    private SkySurvey() {}

    /** Each star's right ascension in degrees, in no order. */
    static float[] rightAscensions(int stars) {
        SplittableRandom random = new SplittableRandom(SEED);
        float[] degrees = new float[stars];
        for (int star = 0; star < stars; star++) {
            if (random.nextDouble() < MILKY_WAY_SHARE) {
                // The sum of two uniform numbers peaks in the middle.
                double offset = MILKY_WAY_HALF_WIDTH * (random.nextDouble() + random.nextDouble() - 1);
                degrees[star] = (float) (MILKY_WAY[random.nextInt(MILKY_WAY.length)] + offset);
            } else {
                degrees[star] = (float) random.nextDouble(360);
            }
        }
        return degrees;
    }

    static int stripes() {
        return STRIPE_STARTS.length;
    }

    static List<Range> sweep() {
        List<Range> windows = new ArrayList<>();
        for (double start : STRIPE_STARTS) {
            for (int step = 0; step < QUERIES_PER_STRIPE; step++) {
                double low = start + step * STRIPE_DEGREES / QUERIES_PER_STRIPE;
                windows.add(Range.closedOpen(low, low + WINDOW_DEGREES));
            }
        }
        return windows;
    }
}
