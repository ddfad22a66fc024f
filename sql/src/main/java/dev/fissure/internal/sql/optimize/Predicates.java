package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.run.Comparison;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What can be derived from the conditions of a filter or a join. */
public final class Predicates {
    /** The share of rows that an equality is taken to keep. */
    public static final double GUESSED_EQUALITY = 0.1;

    private Predicates() {}

    public static boolean isEquality(Term condition) {
        return condition.calls("=") || condition.calls("IS NOT DISTINCT FROM");
    }

    /** Returns the same conditions, with what all branches of an OR have in common as conditions of their own. */
    static List<Term> simplify(List<Term> conditions) {
        List<Term> simple = new ArrayList<>();
        for (Term written : Terms.parts(true, Terms.and(conditions))) {
            Term condition = asNullSafeEquality(written);
            List<List<Term>> branches = Terms.parts(false, condition).stream()
                    .map(branch -> branch instanceof Term.Junction && !branch.equals(condition)
                            ? simplify(List.of(branch))
                            : Terms.parts(true, branch))
                    .toList();
            List<Term> common = branches.size() < 2
                    ? List.of()
                    : branches.getFirst().stream()
                            .filter(part -> branches.stream().allMatch(branch -> contains(branch, part))
                                    && Terms.isMovable(part))
                            .toList();
            simple.addAll(common);
            List<Term> rests = branches.stream()
                    .map(branch -> Terms.and(branch.stream()
                            .filter(part -> !contains(common, part))
                            .toList()))
                    .toList();
            if (common.isEmpty() || !rests.contains(Terms.TRUE)) {
                simple.add(common.isEmpty() ? condition : Terms.or(rests));
            }
        }
        return simple;
    }

    /** Reads a = b OR (a IS NULL AND b IS NULL) as one comparison, which a join can hash. */
    private static Term asNullSafeEquality(Term condition) {
        List<Term> branches = Terms.parts(false, condition);
        for (int at = 0; branches.size() == 2 && at < 2; at++) {
            Term equality = branches.get(at);
            if (equality.calls("=")
                    && Terms.isMovable(equality)
                    && Set.copyOf(Terms.parts(true, branches.get(1 - at)))
                            .equals(equality.operands().stream()
                                    .map(side -> Terms.isNull(
                                            Terms.isWidening(side)
                                                    ? side.operands().getFirst()
                                                    : side))
                                    .collect(Collectors.toSet()))) {
                return Terms.call("IS NOT DISTINCT FROM", equality.type(), equality.operands());
            }
        }
        return condition;
    }

    private static boolean contains(List<Term> conditions, Term condition) {
        return conditions.contains(condition)
                || (isEquality(condition)
                        && conditions.contains(new Term.Apply(
                                condition.type(),
                                ((Term.Apply) condition).function(),
                                condition.operands().reversed())));
    }

    /** Returns what an OR over several inputs implies of the one that has the given symbols, or null if nothing. */
    static @Nullable Term impliedFor(Term condition, Set<Symbol> symbols) {
        List<Term> branches = Terms.parts(false, condition);
        List<Term> implied = branches.stream()
                .map(branch -> Terms.and(Terms.parts(true, branch).stream()
                        .filter(part -> symbols.containsAll(Terms.symbols(part))
                                && Terms.isMovable(part)
                                && !Terms.canFail(part))
                        .toList()))
                .toList();
        return branches.size() < 2 || implied.contains(Terms.TRUE) ? null : Terms.or(implied);
    }

    /** Returns the tests that follow from others through equal columns, as b.k > 5 does from a.k = b.k AND a.k > 5. */
    static List<Term> throughEqualities(List<Term> tests, List<Term> equalities) {
        List<Term> known = new ArrayList<>(tests.stream()
                .filter(test -> test instanceof Term.Test && test.operands().getFirst() instanceof Symbol)
                .toList());
        int given = known.size();
        for (int next = 0; next < known.size(); next++) {
            Term test = known.get(next);
            for (Term equality : equalities) {
                int side = equality.calls("=")
                        ? equality.operands().indexOf(test.operands().getFirst())
                        : -1;
                Term other = side < 0 ? null : equality.operands().get(1 - side);
                if (other instanceof Symbol && !known.contains(test.map(column -> other))) {
                    known.add(test.map(column -> other));
                }
            }
        }
        return known.subList(given, known.size());
    }

    /** Whether a condition cannot be true of a row in which all of some symbols are NULL. */
    static boolean rejectsNulls(Term condition, Set<Symbol> symbols) {
        if (condition instanceof Term.Hint hint) {
            return rejectsNulls(hint.condition(), symbols);
        }
        if (condition instanceof Term.Junction junction) {
            Predicate<Term> rejects = part -> rejectsNulls(part, symbols);
            return junction.all()
                    ? junction.operands().stream().anyMatch(rejects)
                    : junction.operands().stream().allMatch(rejects);
        }
        boolean isNotNull =
                condition.calls("NOT") && condition.operands().getFirst().calls("IS NULL");
        return Terms.isNullWithout(
                isNotNull ? condition.operands().getFirst().operands().getFirst() : condition, symbols);
    }

    /** Returns the conditions with those last that can fail or are costly, so that the others guard them. */
    public static List<Term> inSafeOrder(List<Term> conditions) {
        return conditions.stream()
                .sorted(Comparator.comparingInt(Predicates::risk))
                .toList();
    }

    private static int risk(Term condition) {
        if (Terms.canFail(condition) || Terms.hasSubquery(condition) || condition instanceof Term.Hint) {
            return 2;
        }
        return Terms.has(condition, Terms::dividesByConstant) ? 1 : 0;
    }

    /** Returns conditions as they may run ahead of others. Those that can fail become hints, and are added to {@code later}. */
    static List<Term> ahead(List<Term> conditions, List<Term> later) {
        List<Term> early = new ArrayList<>();
        for (Term condition : conditions) {
            if (Terms.canFail(condition) && Terms.isMovable(condition)) {
                later.add(condition);
                early.add(new Term.Hint(condition));
            } else {
                early.add(condition);
            }
        }
        return early;
    }

    /** Guesses the share of rows that meet some conditions from their form alone. */
    public static double guessSelectivity(List<Term> conditions) {
        return conditions.stream().mapToDouble(Predicates::guessSelectivity).reduce(1, (share, next) -> share * next);
    }

    private static double guessSelectivity(Term condition) {
        if (condition instanceof Term.Hint hint) {
            return guessSelectivity(hint.condition());
        }
        if (condition instanceof Term.Junction junction) {
            return junction.all()
                    ? guessSelectivity(junction.operands())
                    : Math.min(
                            1,
                            junction.operands().stream()
                                    .mapToDouble(Predicates::guessSelectivity)
                                    .sum());
        }
        if (condition.calls("NOT")) {
            return Math.max(0.1, 1 - guessSelectivity(condition.operands().getFirst()));
        }
        boolean exact = isEquality(condition)
                || condition.calls("LIKE")
                || condition.calls("IS NULL")
                || (condition instanceof Term.Test test && test.comparison().relation() == Comparison.Relation.IN);
        return exact ? GUESSED_EQUALITY : condition instanceof Symbol ? 0.5 : 0.25;
    }
}
