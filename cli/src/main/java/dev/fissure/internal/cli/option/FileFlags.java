package dev.fissure.internal.cli.option;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.io.ReadOptions;
import java.util.Locale;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Gives a command one flag for each of {@link ReadOptions#names()}, so that the two cannot drift apart. Name this class as
 * the command's {@code modelTransformer}.
 */
public final class FileFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        ArgGroupSpec.Builder group =
                ArgGroupSpec.builder().validate(false).heading("%nReading CSV, where Fissure cannot tell by itself:%n");
        ReadOptions.names()
                .forEach((name, help) -> group.addArg(OptionSpec.builder("--" + name)
                        .type(String.class)
                        .paramLabel(
                                help.endsWith("true or false.")
                                        ? "BOOLEAN"
                                        : name.substring(name.indexOf('-') + 1).toUpperCase(Locale.ROOT))
                        .description(help.replace("%", "%%"))
                        .build()));
        return command.addArgGroup(group.build());
    }

    /** The options that {@code command} was given. Their warnings and progress go to {@code console}. */
    public static ReadOptions readOptions(CommandSpec command, Console console) {
        ReadOptions options = ReadOptions.defaults().listener(new LoadMessages(console));
        for (String name : ReadOptions.names().keySet()) {
            String value = command.findOption("--" + name).getValue();
            try {
                options = value == null ? options : options.with(name, value);
            } catch (IllegalArgumentException e) {
                throw new ParameterException(command.commandLine(), e.getMessage(), e);
            }
        }
        return options;
    }
}
