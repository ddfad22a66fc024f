package dev.fissure.internal.table.budget;

/** An index or a copy, as its table's {@link IndexBudget} sees it. */
public abstract class Tenant {
    /** The count saturates, so that old fame fades soon, and threads that share a busy index write nothing here. */
    private static final int MAX_USES = 16;

    /** The bytes of the budget that it holds, which it may not have allocated yet. */
    public volatile long charge;

    /** How often queries wanted it lately. Races may lose a count, which does no harm. */
    int uses;

    public final void countUse() {
        if (uses < MAX_USES) {
            uses++;
        }
    }

    /** Gives up its memory and its charge. */
    public abstract void drop();
}
