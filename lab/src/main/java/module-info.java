/** The paper's workloads and experiments. It has no public API: users reach it through {@code fissure bench}. */
@org.jspecify.annotations.NullMarked
module dev.fissure.lab {
    requires transitive dev.fissure.core;
    requires static org.jspecify;
    requires jdk.management;

    exports dev.fissure.internal.lab.data to
            dev.fissure.benchmarks,
            dev.fissure.cli;
    exports dev.fissure.internal.lab.figure to
            dev.fissure.cli;
    exports dev.fissure.internal.lab.report to
            dev.fissure.benchmarks,
            dev.fissure.cli;
    exports dev.fissure.internal.lab.run to
            dev.fissure.benchmarks,
            dev.fissure.cli;
    exports dev.fissure.internal.lab.workload to
            dev.fissure.benchmarks,
            dev.fissure.cli;
}
