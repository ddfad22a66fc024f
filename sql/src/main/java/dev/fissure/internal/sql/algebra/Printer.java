package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.sql.run.Arguments;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Prints terms much as SQL would write them, with the values of one statement filled in. */
public final class Printer {
    private static final int LONGEST_LABEL = 300;
    private static final Set<String> INFIX_WORDS = Set.of("LIKE", "ILIKE", "SIMILAR TO", "IS NOT DISTINCT FROM");

    private final Arguments arguments;
    private final Map<Symbol, String> labels = new HashMap<>();

    public Printer(Arguments arguments) {
        this.arguments = arguments;
    }

    public Arguments arguments() {
        return arguments;
    }

    /** A symbol is shown as its term, whose symbols are shown as theirs, so a label is cut short and made only once. */
    private String label(Symbol symbol) {
        String label = labels.get(symbol);
        if (label == null) {
            label = symbol.label(this);
            label = label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL) + "…" : label;
            labels.put(symbol, label);
        }
        return label;
    }

    public String print(Term term) {
        return switch (term) {
            case Symbol symbol -> label(symbol);
            case Term.Value value -> value.constant().describe(arguments);
            case Term.Test test ->
                inner(test.operand(), term) + " " + test.comparison().describe(arguments);
            case Term.Junction junction -> join(junction.all() ? " AND " : " OR ", term);
            case Term.Case choice -> printCase(choice.operands());
            case Term.Subquery subquery ->
                subquery.form() == Term.Subquery.Form.EXISTS ? "EXISTS (subquery)" : "(subquery)";
            case Term.Apply call -> printCall(call);
            case Term.Hint hint -> "try(" + print(hint.condition()) + ")";
        };
    }

    public String print(Measure measure) {
        String operands =
                measure.arguments().isEmpty() && measure.name().equals("COUNT") ? "*" : list(measure.arguments());
        Term filter = measure.filter();
        return nameOf(measure.name()) + "(" + (measure.distinct() ? "DISTINCT " : "") + operands
                + (measure.order().isEmpty() ? "" : " ORDER BY " + order(measure.order())) + ")"
                + (filter == null ? "" : " FILTER (WHERE " + print(filter) + ")");
    }

    public String list(Collection<? extends Term> terms) {
        return terms.stream().map(this::print).collect(Collectors.joining(", "));
    }

    public String conjunction(List<Term> conditions) {
        return conditions.size() == 1 ? print(conditions.getFirst()) : print(new Term.Junction(true, conditions));
    }

    public String order(List<Order> keys) {
        return keys.stream().map(key -> key.at(0).describe(print(key.term()))).collect(Collectors.joining(", "));
    }

    private String printCall(Term.Apply call) {
        String name = call.function().name();
        List<Term> operands = call.operands();
        if (name.equals("NOT")) {
            Term negated = operands.getFirst();
            return negated.calls("IS NULL")
                    ? inner(negated.operands().getFirst(), call) + " IS NOT NULL"
                    : "NOT (" + print(negated) + ")";
        } else if (name.endsWith("CAST")) {
            return name + "(" + print(operands.getFirst()) + " AS " + call.type() + ")";
        } else if (isInfix(call)) {
            return join(" " + name + " ", call);
        } else if (name.startsWith("IS ")) {
            return inner(operands.getFirst(), call) + " " + name;
        }
        return nameOf(name) + "(" + list(operands) + ")";
    }

    private String printCase(List<Term> operands) {
        StringBuilder text = new StringBuilder("CASE");
        for (int at = 0; at + 1 < operands.size(); at += 2) {
            text.append(" WHEN ")
                    .append(print(operands.get(at)))
                    .append(" THEN ")
                    .append(print(operands.get(at + 1)));
        }
        return text + " ELSE " + print(operands.getLast()) + " END";
    }

    private String join(String separator, Term outer) {
        return outer.operands().stream().map(operand -> inner(operand, outer)).collect(Collectors.joining(separator));
    }

    private String inner(Term operand, Term outer) {
        boolean loose = operand instanceof Term.Junction
                || (!(outer instanceof Term.Junction) && (isInfix(operand) || operand instanceof Term.Test));
        return loose ? "(" + print(operand) + ")" : print(operand);
    }

    private static boolean isInfix(Term term) {
        return term instanceof Term.Apply call
                && call.operands().size() == 2
                && (INFIX_WORDS.contains(call.function().name())
                        || call.function().name().chars().noneMatch(Character::isLetter));
    }

    private static String nameOf(String function) {
        return function.replace("$", "").toLowerCase(Locale.ROOT);
    }
}
