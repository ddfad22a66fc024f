package dev.fissure.internal.cli.failure;

import dev.fissure.internal.text.Suggestions;
import java.io.File;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words picocli's complaints as the rest of Fissure words its own. */
final class UsageMessages {
    private UsageMessages() {}

    static String describeUnmatched(UnmatchedArgumentException unmatched) {
        CommandSpec command = unmatched.getCommandLine().getCommandSpec();
        String argument = unmatched.getUnmatched().getFirst();
        if (argument.startsWith("-")) {
            String option = argument.split("=", 2)[0];
            return "Unknown option \"" + option + "\"."
                    + Suggestions.didYouMean(option, command.optionsMap().keySet());
        }
        Set<String> commands = command.subcommands().keySet();
        if (commands.isEmpty()) {
            return "Unexpected argument \"" + argument + "\".";
        }
        String suggestion = new File(argument).isFile()
                ? " To query that file, run: fissure sql " + argument
                : Suggestions.didYouMean(argument, commands);
        return "Unknown command \"" + argument + "\"."
                + (suggestion.isEmpty() ? " The commands are " + String.join(", ", commands) + "." : suggestion);
    }

    static String describe(ParameterException usage) {
        String message = String.valueOf(usage.getMessage());
        return message.endsWith(".") || message.endsWith("?") ? message : message + ".";
    }
}
