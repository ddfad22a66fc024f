package dev.fissure.internal.strategy;

import java.util.SplittableRandom;

/** What each of the paper's strategies is made of. It stands apart so that {@code auto} loads none of their classes. */
final class PaperStrategies {
    private PaperStrategies() {}

    /** An argument of 0 is one that was not given. */
    static Cracker create(StrategyKind kind, int argument, Context context) {
        SplittableRandom random = context.random();
        int threshold =
                argument > 0 ? argument : CacheSizes.l1Rows(context.source().width());
        CrackRule original = new OriginalCracking();
        CrackRule dd1r = DataDriven.once(new RandomPivot(random), threshold);
        return switch (kind) {
            case AUTO -> throw new IllegalArgumentException("auto is not a strategy of the paper");
            case SCAN -> new Scan(context);
            case SORT -> new SingleColumn<>(context, Organiser.sorting());
            case CRACK -> cracking(context, original);
            case DDC -> cracking(context, DataDriven.recursive(new MedianSplit(), threshold));
            case DDR -> cracking(context, DataDriven.recursive(new RandomPivot(random), threshold));
            case DD1C -> cracking(context, DataDriven.once(new MedianSplit(), threshold));
            case DD1R -> cracking(context, dd1r);
            case MDD1R -> cracking(context, new Mdd1r(random));
            case PMDD1R ->
                cracking(
                        context,
                        new Pmdd1r(
                                random,
                                argument,
                                CacheSizes.l2Rows(context.source().width())));
            case FIFTY_FIFTY -> cracking(context, Selective.every(2, random));
            case EVERY -> cracking(context, Selective.every(argument, random));
            case FLIP_COIN -> cracking(context, Selective.flipCoin(random));
            case MONITOR -> cracking(context, Selective.monitor(argument, random));
            case BY_SIZE -> cracking(context, Selective.bySize(argument, random));
            case NAIVE -> cracking(context, new NaiveRandomQueries(argument, random));
            case AICC -> new Hybrid<>(context, original, Organiser.cracking(original));
            case AICS -> new Hybrid<>(context, original, Organiser.sorting());
            case AICC1R -> new Hybrid<>(context, dd1r, Organiser.cracking(dd1r));
            case AICS1R -> new Hybrid<>(context, dd1r, Organiser.sorting());
        };
    }

    private static Cracker cracking(Context context, CrackRule rule) {
        return new SingleColumn<>(context, Organiser.cracking(rule));
    }
}
