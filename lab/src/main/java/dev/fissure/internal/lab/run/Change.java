package dev.fissure.internal.lab.run;

import dev.fissure.internal.index.KeyIndex;

/** One update. An insert has no old key and a delete no new one; those fields are then unused. */
record Change(Kind kind, int row, long oldKey, long newKey) {
    enum Kind {
        INSERT,
        DELETE,
        REPLACE
    }

    boolean removes() {
        return kind != Kind.INSERT;
    }

    boolean adds() {
        return kind != Kind.DELETE;
    }

    void applyTo(KeyIndex index) {
        switch (kind) {
            case INSERT -> index.insert(newKey, row);
            case DELETE -> index.delete(oldKey, row);
            case REPLACE -> index.update(oldKey, newKey, row);
        }
    }
}
