package dev.fissure.internal.strategy;

import dev.fissure.internal.store.Column;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.store.Sink;
import java.util.List;

/** The baseline Scan (section 3): every query reads the whole source, and nothing is copied or learnt. */
final class Scan implements Cracker {
    private final Context context;

    Scan(Context context) {
        this.context = context;
    }

    @Override
    public void select(Sink sink) {
        context.effort().touch(context.source().rowLimit());
        sink.filter(context.source(), 0, context.source().rowLimit());
    }

    @Override
    public boolean selectIfSettled(Sink sink) {
        select(sink);
        return true;
    }

    @Override
    public List<Column> columns(long low, long high) {
        return List.of();
    }

    @Override
    public void restore(IndexImage image) {}
}
