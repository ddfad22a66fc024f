package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.run.Labels;
import java.util.function.Function;

/** A value that one step of a query gives each of its rows. Only the same symbol is equal. */
public final class Symbol implements Term {
    private final ValueType type;
    private final Function<Printer, String> label;

    public Symbol(String name, ValueType type) {
        this(type, printer -> Labels.resolve(name, printer.arguments().text()));
    }

    public Symbol(ValueType type, Function<Printer, String> label) {
        this.type = type;
        this.label = label;
    }

    /** Returns a new symbol for the value of a term, which EXPLAIN shows as that term. */
    public static Symbol standingFor(Term term) {
        return new Symbol(term.type(), printer -> printer.print(term));
    }

    @Override
    public ValueType type() {
        return type;
    }

    String label(Printer printer) {
        return label.apply(printer);
    }
}
