package dev.fissure.internal.cli.bench;

import static java.util.stream.Collectors.joining;

import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.text.Suggestions;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Reads the values of options. Each method throws {@link IllegalArgumentException} with what would be valid. */
final class Arguments {
    private static final double MOST_SECONDS = 1e9;

    private Arguments() {}

    /** Finds a choice by its {@code toString}, in any case. */
    static <T> Optional<T> find(String typed, List<T> choices) {
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(typed.strip()))
                .findFirst();
    }

    static <T> T choose(String option, String typed, List<T> choices) {
        return find(typed, choices).orElseThrow(() -> unknown(option, typed, choices, ""));
    }

    static IllegalArgumentException unknown(String option, String typed, List<?> choices, String otherwise) {
        String suggestion = typed.matches("[0-9]*")
                ? ""
                : Suggestions.didYouMean(
                        typed, choices.stream().map(Object::toString).toList());
        return new IllegalArgumentException("Unknown " + option + " \"" + typed + "\"." + suggestion + " Choose from "
                + choices.stream().map(Object::toString).collect(joining(", ")) + otherwise + ".");
    }

    /** Whether text that is no known name was meant as a file, rather than as a misspelt name. */
    static boolean isPath(String typed) {
        return typed.matches("(?s).*[./\\\\*].*") || (!typed.isEmpty() && Files.exists(Path.of(typed)));
    }

    /** Reads a whole number, also in the forms {@code 1e8}, {@code 100_000} and {@code 100,000}. */
    static int count(String option, String typed, int most) {
        try {
            boolean grouped = typed.matches("[0-9]{1,3}(,[0-9]{3})+");
            int count = new BigDecimal(typed.strip().replace(grouped ? "," : "_", "")).intValueExact();
            if (count >= 1 && count <= most) {
                return count;
            }
        } catch (NumberFormatException | ArithmeticException _) {
            // Reported below, like a number out of range.
        }
        throw new IllegalArgumentException(
                option + " must be a whole number from 1 to " + Units.count(most) + ", not \"" + typed + "\".");
    }

    static Duration seconds(String option, double seconds) {
        if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new IllegalArgumentException(option + " must be a number of seconds above 0 and at most "
                    + Units.count((long) MOST_SECONDS) + ", such as 30 or 0.5.");
        }
        return Duration.ofNanos(Math.max(1, Math.round(seconds * 1e9)));
    }
}
