package dev.fissure.internal.lab.run;

import java.time.Duration;

/**
 * What all runs of one command share.
 *
 * @param timeLimit a run is cut off once its queries have taken this long
 * @param fullCheck whether every row of a large answer is checked, rather than its size and a sample
 */
public record Settings(long seed, int threads, Duration timeLimit, boolean fullCheck) {}
