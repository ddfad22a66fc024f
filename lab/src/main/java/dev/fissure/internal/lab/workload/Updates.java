package dev.fissure.internal.lab.workload;

import java.util.Locale;

/** How updates arrive between queries. Both scenarios have as many updates as queries. */
public enum Updates {
    NONE(0),
    /** High frequency, low volume: the scenario of Figure 15. */
    HFLV(10),
    /** Low frequency, high volume. */
    LFHV(1000);

    private final int batch;

    Updates(int batch) {
        this.batch = batch;
    }

    /** Returns how many updates have arrived when a query, counted from 0, is asked. They come in mid-period. */
    public int arrivedBefore(int query) {
        return batch == 0 ? 0 : (query + batch / 2) / batch * batch;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
