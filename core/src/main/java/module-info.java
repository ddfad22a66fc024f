/** Range indexes that build themselves, and the tables that use them. */
@org.jspecify.annotations.NullMarked
module dev.fissure.core {
    // Not transitive, or every module that requires this one would need JSpecify to compile.
    requires static org.jspecify;

    exports dev.fissure.internal.table to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.sql;
    exports dev.fissure.internal.table.column to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.sql;
    exports dev.fissure.internal.table.copy to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.sql;
    exports dev.fissure.internal.table.query to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.sql;
    exports dev.fissure.internal.table.store to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.sql;
    exports dev.fissure.internal.table.filter to
            dev.fissure.sql;
    exports dev.fissure.internal.table.read to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.aggregate to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.expression to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.flow to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.hash to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.join to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.operator to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.sort to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.vector to
            dev.fissure.sql;
    exports dev.fissure.internal.engine.window to
            dev.fissure.sql;

    uses dev.fissure.internal.kernel.KernelProvider;

    exports dev.fissure.index;
    exports dev.fissure.table;
    exports dev.fissure.internal.concurrent to
            dev.fissure.io,
            dev.fissure.sql;
    exports dev.fissure.internal.index to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.sql;
    exports dev.fissure.internal.kernel to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.simd,
            dev.fissure.sql;
    exports dev.fissure.internal.key to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.simd,
            dev.fissure.sql;
    exports dev.fissure.internal.store to
            dev.fissure.io,
            dev.fissure.lab;
    exports dev.fissure.internal.strategy to
            dev.fissure.lab;
    exports dev.fissure.internal.text to
            dev.fissure.io,
            dev.fissure.lab,
            dev.fissure.sql;
}
