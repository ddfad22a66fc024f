package dev.fissure.internal.explore.question;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer about the whole table, which the first to need it finds while the others wait. A failure is not kept. */
final class Once<T> {
    interface Finder<T> {
        T find(Round round) throws SQLException;
    }

    private final Finder<T> finder;
    private @Nullable T answer;
    private List<Round.Timing> unreported = List.of();

    Once(Finder<T> finder) {
        this.finder = finder;
    }

    /** Finds the answer before any page asks. The first that does is told what its statements took. */
    synchronized T prepare(Round unseen) throws SQLException {
        if (answer == null) {
            answer = finder.find(unseen);
            unreported = unseen.timings();
        }
        return answer;
    }

    synchronized T get(Round round) throws SQLException {
        if (answer == null) {
            answer = finder.find(round);
        }
        round.report(unreported);
        unreported = List.of();
        return answer;
    }
}
