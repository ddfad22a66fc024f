package dev.fissure.internal.sql.validate;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;

/** Marks one use of a WITH query, which Calcite copies for each. */
public final class CommonTable extends SingleRel {
    private final Definition definition;

    /** What all uses of one query have in common. Only the same one is equal. */
    public static final class Definition {
        private final @Nullable String recursiveName;
        private int uses;

        Definition(SqlWithItem item) {
            recursiveName = item.recursive != null && item.recursive.booleanValue() ? item.name.getSimple() : null;
        }

        /** Returns the name by which it may read itself, or null. */
        public @Nullable String recursiveName() {
            return recursiveName;
        }

        void addUse() {
            uses++;
        }

        public int uses() {
            return uses;
        }
    }

    CommonTable(RelNode input, Definition definition) {
        super(input.getCluster(), input.getTraitSet(), input);
        this.definition = definition;
    }

    public Definition definition() {
        return definition;
    }

    @Override
    public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
        return new CommonTable(inputs.getFirst(), definition);
    }
}
