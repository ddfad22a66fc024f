package dev.fissure.internal.table.budget;

import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * Decides which indexes get the memory. An index displaces only those that were wanted less than half as often lately,
 * so two columns that take turns do not rebuild each other's index for ever. Each refusal ages the counts, so a column
 * that is no longer queried loses its index within about twenty queries on another.
 */
public final class IndexBudget {
    private static final int REFUSALS_PER_HALVING = 8;

    private final Set<Tenant> tenants = new CopyOnWriteArraySet<>();
    private volatile long limit;
    private int refusals;

    public IndexBudget(long limit) {
        this.limit = limit;
    }

    public long limit() {
        return limit;
    }

    public synchronized void setLimit(long bytes) {
        limit = bytes;
        shrinkTo(bytes, null);
    }

    /** Sets a tenant's charge if that fits, or the tenant is worth more than those that must go for it. */
    public synchronized boolean admit(Tenant candidate, long bytes) {
        long held = 0;
        for (Tenant tenant : tenants) {
            held += tenant.equals(candidate) || tenant.uses * 2 < candidate.uses ? 0 : tenant.charge;
        }
        if (bytes > limit - held) {
            if (bytes <= limit && ++refusals % REFUSALS_PER_HALVING == 0) {
                for (Tenant tenant : tenants) {
                    tenant.uses /= 2;
                }
                candidate.uses /= tenants.contains(candidate) ? 1 : 2;
            }
            return false;
        }
        shrinkTo(limit - bytes, candidate);
        candidate.charge = bytes;
        tenants.add(candidate);
        return true;
    }

    /** Notes that an index has grown, and drops the least used ones if that is too much. */
    public synchronized void grow(Tenant tenant, long bytes) {
        if (tenant.charge > 0) {
            tenant.charge = bytes;
            if (bytes > limit) {
                tenant.drop();
            }
            shrinkTo(limit, null);
        }
    }

    /** Forgets a tenant that will not come back. */
    public void release(Tenant tenant) {
        tenants.remove(tenant);
    }

    private void shrinkTo(long bytes, @Nullable Tenant spared) {
        while (true) {
            long held = 0;
            Tenant leastUsed = null;
            for (Tenant tenant : tenants) {
                if (!tenant.equals(spared) && tenant.charge > 0) {
                    held += tenant.charge;
                    leastUsed = leastUsed == null || tenant.uses < leastUsed.uses ? tenant : leastUsed;
                }
            }
            if (leastUsed == null || held <= bytes) {
                return;
            }
            leastUsed.drop();
        }
    }
}
