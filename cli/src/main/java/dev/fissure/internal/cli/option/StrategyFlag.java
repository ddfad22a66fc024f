package dev.fissure.internal.cli.option;

import dev.fissure.index.Strategy;
import java.util.Iterator;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin for {@code --strategy}. */
public final class StrategyFlag {
    @Option(
            names = "--strategy",
            paramLabel = "S",
            converter = Converter.class,
            completionCandidates = Names.class,
            description = "How columns crack: ${COMPLETION-CANDIDATES}. The default is auto.")
    Strategy strategy = Strategy.AUTO;

    public Strategy strategy() {
        return strategy;
    }

    static final class Converter implements ITypeConverter<Strategy> {
        @Override
        public Strategy convert(String name) {
            try {
                return Strategy.parse(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Strategy.names().iterator();
        }
    }
}
