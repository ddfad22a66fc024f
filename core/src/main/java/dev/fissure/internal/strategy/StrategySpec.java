package dev.fissure.internal.strategy;

import dev.fissure.internal.strategy.auto.Auto;
import dev.fissure.internal.text.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A strategy's name as parsed. An argument of 0 is one that was not given. */
public record StrategySpec(StrategyKind kind, int argument) {
    public static List<String> usages() {
        return Arrays.stream(StrategyKind.values()).map(StrategyKind::usage).toList();
    }

    public static StrategySpec parse(String text) {
        String[] words = text.strip().toLowerCase(Locale.ROOT).split(":", 2);
        for (StrategyKind kind : StrategyKind.values()) {
            if (kind.label.equals(words[0])) {
                boolean given = words.length == 2;
                long argument = given && words[1].matches("[0-9]{1,10}") ? Long.parseLong(words[1]) : 0;
                if (given ? argument < 1 || argument > kind.parameter.most : kind.parameter.isRequired()) {
                    throw new IllegalArgumentException("The strategy \"" + text + "\" is not valid. " + rule(kind));
                }
                return new StrategySpec(kind, (int) argument);
            }
        }
        List<String> labels =
                Arrays.stream(StrategyKind.values()).map(kind -> kind.label).toList();
        throw new IllegalArgumentException(
                "Unknown strategy \"" + text + "\"." + Suggestions.didYouMean(words[0], labels)
                        + " The strategies are: " + String.join(", ", usages()) + ".");
    }

    private static String rule(StrategyKind kind) {
        return kind.parameter == StrategyKind.Parameter.NONE
                ? "Write " + kind.label + ", which takes no parameter."
                : "Write " + kind.usage() + ", with a whole number from 1 to " + kind.parameter.most + ".";
    }

    public Cracker create(Context context) {
        return kind == StrategyKind.AUTO ? new Auto(context) : PaperStrategies.create(kind, argument, context);
    }

    @Override
    public String toString() {
        return argument == 0 ? kind.label : kind.label + ":" + argument;
    }
}
