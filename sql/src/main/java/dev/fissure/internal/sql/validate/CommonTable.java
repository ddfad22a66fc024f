package dev.fissure.internal.sql.validate;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;

/** Marks one use of a WITH query, which Calcite copies for each. */
public final class CommonTable extends SingleRel {
    private final Definition definition;

    /** What all uses of one query have in common. Only the same one is equal. */
    public static final class Definition {
        private int uses;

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
