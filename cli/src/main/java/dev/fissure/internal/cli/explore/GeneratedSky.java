package dev.fissure.internal.cli.explore;

import dev.fissure.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A made-up survey with things to find: the Milky Way and its dust, its bulge, star clusters and clumps of galaxies. */
final class GeneratedSky {
    private static final long SEED = 2012;
    private static final int CLUMPS = 160;

    /** The north pole of the Galaxy in equatorial coordinates, and the galactic longitude of the celestial pole. */
    private static final double POLE_RA = 192.86;

    private static final double POLE_DEC = 27.13;
    private static final double POLE_LONGITUDE = 122.93;

    /** A source at a galactic longitude and latitude, of a population with this mean colour and faintest magnitude. */
    private record Light(double longitude, double latitude, String kind, double colour, double limit) {}

    private record Clump(double longitude, double latitude, double radius) {}

    private final SplittableRandom random = new SplittableRandom(SEED);
    private final List<Clump> clumps = new ArrayList<>();

    private GeneratedSky() {
        for (int clump = 0; clump < CLUMPS; clump++) {
            clumps.add(new Clump(random.nextDouble(360), anyLatitude(), 0.3 + 0.9 * random.nextExponential()));
        }
    }

    static Table of(int rows) {
        return new GeneratedSky().table(rows);
    }

    private Table table(int rows) {
        double[] ra = new double[rows];
        double[] dec = new double[rows];
        float[] magnitudes = new float[rows];
        float[] colours = new float[rows];
        @Nullable String[] kinds = new String[rows];
        double poleSine = Math.sin(Math.toRadians(POLE_DEC));
        double poleCosine = Math.cos(Math.toRadians(POLE_DEC));
        for (int row = 0; row < rows; row++) {
            Light light = next();
            double sine = Math.sin(Math.toRadians(light.latitude));
            double cosine = Math.cos(Math.toRadians(light.latitude));
            double turn = Math.toRadians(POLE_LONGITUDE - light.longitude);
            double along = cosine * Math.cos(turn);
            dec[row] = Math.toDegrees(Math.asin(Math.clamp(poleSine * sine + poleCosine * along, -1, 1)));
            ra[row] = (POLE_RA
                            + Math.toDegrees(Math.atan2(cosine * Math.sin(turn), poleCosine * sine - poleSine * along)))
                    % 360;
            magnitudes[row] = (float) (light.limit - 1.3 * random.nextExponential() + 0.5 * random.nextGaussian());
            colours[row] = (float) (light.colour + 0.17 * random.nextGaussian());
            kinds[row] = light.kind;
        }
        return Table.builder("sky")
                .column("ra", ra)
                .column("dec", dec)
                .column("mag", magnitudes)
                .column("colour", colours)
                .column("kind", kinds)
                .build();
    }

    private Light next() {
        double share = random.nextDouble();
        if (share < 0.46) {
            return diskStar();
        }
        if (share < 0.54) {
            return new Light(10 * random.nextGaussian(), 7 * random.nextGaussian(), "bulge star", 1.4, 19);
        }
        if (share < 0.8) {
            return new Light(random.nextDouble(360), anyLatitude(), "halo star", 0.45, 20);
        }
        if (share < 0.83) {
            return new Light(random.nextDouble(360), anyLatitude(), "quasar", 0.1, 22);
        }
        Clump clump = clumps.get(random.nextInt(CLUMPS));
        boolean stars = Math.abs(clump.latitude) < 15;
        double radius = clump.radius * (stars ? 0.4 : 1.5) * random.nextExponential();
        double longitude = clump.longitude + radius * random.nextGaussian() / Math.cos(Math.toRadians(clump.latitude));
        double latitude = clump.latitude + radius * random.nextGaussian();
        return stars
                ? new Light(longitude, latitude, "cluster star", 0.2, 16)
                : new Light(longitude, latitude, "galaxy", 1.05, 21.5);
    }

    private Light diskStar() {
        double longitude = 95 * random.nextGaussian();
        double latitude;
        double dustLane = 1.5 * Math.sin(Math.toRadians(7 * longitude));
        do {
            latitude = (random.nextBoolean() ? 7 : -7) * random.nextExponential();
        } while (Math.abs(latitude - dustLane) < 1.2 * random.nextExponential() && random.nextDouble() < 0.8);
        return new Light(longitude, latitude, "disk star", 0.75, 18);
    }

    private double anyLatitude() {
        return Math.toDegrees(Math.asin(random.nextDouble(-1, 1)));
    }
}
