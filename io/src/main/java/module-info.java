/** Reads CSV, Parquet and snapshot files into tables, and writes tables out. */
@org.jspecify.annotations.NullMarked
module dev.fissure.io {
    requires transitive dev.fissure.core;
    requires static org.jspecify;
    requires ch.randelshofer.fastdoubleparser;
    requires de.siegmar.fastcsv;
    requires dev.hardwood.core;
    requires java.logging;
    // Hardwood emits flight-recorder events, and as an automatic module cannot say so.
    requires jdk.jfr;

    exports dev.fissure.io;
    exports dev.fissure.internal.io.file to
            dev.fissure.sql;
    exports dev.fissure.internal.io.output to
            dev.fissure.sql;
}
