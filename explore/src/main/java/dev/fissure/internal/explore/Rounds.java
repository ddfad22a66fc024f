package dev.fissure.internal.explore;

import dev.fissure.internal.explore.question.BadQuestion;
import dev.fissure.internal.explore.question.Explorer;
import dev.fissure.internal.explore.question.Message;
import dev.fissure.internal.explore.question.Round;
import java.net.HttpURLConnection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** Runs the rounds of questions of each open page. A page's newer round cancels its older one. */
final class Rounds {
    private static final int MAX_QUESTIONS = 256;
    private static final int REMEMBERED_PAGES = 64;

    /** A question's answer or else its error, and the time that it took. */
    record Outcome(@Nullable Object answer, @Nullable String error, double millis) {}

    record Reply(List<Outcome> answers, List<Round.Timing> queries) {}

    private record Latest(int sequence, Round round) {}

    private final Explorer explorer;
    private final SequencedMap<Integer, Latest> latest = new LinkedHashMap<>();

    Rounds(Explorer explorer) {
        this.explorer = explorer;
    }

    Reply run(Message request) throws SQLException {
        List<Message> questions = request.objects("questions");
        if (questions.size() > MAX_QUESTIONS) {
            throw new Refusal(
                    HttpURLConnection.HTTP_ENTITY_TOO_LARGE, "A request may ask for " + MAX_QUESTIONS + " charts.");
        }
        Round round =
                begin(request.integer("page", 0, Integer.MAX_VALUE), request.integer("sequence", 0, Integer.MAX_VALUE));
        List<Outcome> answers = new ArrayList<>();
        for (Message question : questions) {
            long start = System.nanoTime();
            try {
                Object answer = explorer.answer(question, round);
                answers.add(new Outcome(answer, null, (System.nanoTime() - start) / 1e6));
            } catch (SQLException | BadQuestion e) {
                if (round.isCancelled()) {
                    throw overtaken();
                }
                answers.add(new Outcome(null, String.valueOf(e.getMessage()), 0));
            }
        }
        return new Reply(answers, round.timings());
    }

    private synchronized Round begin(int page, int sequence) throws SQLException {
        Latest before = latest.get(page);
        if (before != null) {
            if (before.sequence > sequence) {
                throw overtaken();
            }
            before.round.cancel();
        }
        Round round = explorer.newRound();
        latest.putLast(page, new Latest(sequence, round));
        if (latest.size() > REMEMBERED_PAGES) {
            latest.pollFirstEntry();
        }
        return round;
    }

    private static Refusal overtaken() {
        return new Refusal(HttpURLConnection.HTTP_CONFLICT, "A newer request has overtaken this one.");
    }
}
