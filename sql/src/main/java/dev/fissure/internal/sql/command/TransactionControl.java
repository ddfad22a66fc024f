package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Session;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.text.TokenReader;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** BEGIN, COMMIT or ROLLBACK. It needs no plan, and belongs to one connection. */
public record TransactionControl(Session session, Action action) implements Command {
    /** What the statement does. */
    public enum Action {
        BEGIN,
        BEGIN_READ_ONLY,
        COMMIT,
        ROLLBACK
    }

    private static final Set<String> FIRST_WORDS = Set.of("BEGIN", "START", "COMMIT", "END", "ROLLBACK", "ABORT");
    private static final List<String> ISOLATION_LEVELS =
            List.of("SERIALIZABLE", "REPEATABLE READ", "READ COMMITTED", "READ UNCOMMITTED");

    /** Returns null if the text is another kind of statement. */
    public static @Nullable TransactionControl read(SqlText text, Session session) {
        Token first = text.token(0);
        if (!first.isAny(FIRST_WORDS)) {
            return null;
        }
        TokenReader words = new TokenReader(text, 1);
        if (first.is("START")) {
            words.expect("TRANSACTION");
        } else if (!words.accept("TRANSACTION")) {
            words.skip("WORK");
        }
        Action action = first.is("BEGIN") || first.is("START")
                ? begin(words)
                : first.is("COMMIT") || first.is("END") ? Action.COMMIT : Action.ROLLBACK;
        if (action == Action.ROLLBACK && words.peek().is("TO")) {
            throw SqlError.unsupported("Rolling back to a savepoint")
                    .at(words.peek().start());
        }
        words.expectEnd();
        return new TransactionControl(session, action);
    }

    /** Every transaction is serializable, which meets any level that is asked for. */
    private static Action begin(TokenReader words) {
        Action action = Action.BEGIN;
        while (!words.atEnd()) {
            if (words.accept("READ", "ONLY")) {
                action = Action.BEGIN_READ_ONLY;
            } else if (words.accept("ISOLATION", "LEVEL")) {
                if (ISOLATION_LEVELS.stream().noneMatch(level -> words.accept(level.split(" ", -1)))) {
                    throw words.expected("one of " + String.join(", ", ISOLATION_LEVELS));
                }
            } else if (!words.accept("READ", "WRITE")) {
                throw words.expected("READ ONLY, READ WRITE, ISOLATION LEVEL or the end of the statement");
            }
            words.skip(",");
        }
        return action;
    }

    @Override
    public Outcome run(Arguments arguments) {
        if (action == Action.BEGIN || action == Action.BEGIN_READ_ONLY) {
            session.begin(action == Action.BEGIN_READ_ONLY);
        } else if (!session.isTransactional()) {
            arguments.warn("No transaction is open, so " + action + " did nothing.");
        } else if (action == Action.COMMIT) {
            session.commit();
        } else {
            session.rollback();
        }
        return new Outcome.Count(0);
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return List.of(action.name());
    }

    @Override
    public boolean writes() {
        return false;
    }
}
