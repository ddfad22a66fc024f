package dev.fissure.internal.strategy;

/** Every strategy by name, with its parameter. */
public enum StrategyKind {
    AUTO("auto"),
    SCAN("scan"),
    SORT("sort"),
    CRACK("crack"),
    DDC("ddc", Parameter.THRESHOLD),
    DDR("ddr", Parameter.THRESHOLD),
    DD1C("dd1c", Parameter.THRESHOLD),
    DD1R("dd1r", Parameter.THRESHOLD),
    MDD1R("mdd1r"),
    PMDD1R("pmdd1r", Parameter.PERCENT),
    FIFTY_FIFTY("fifty-fifty"),
    EVERY("every", Parameter.PERIOD),
    FLIP_COIN("flip-coin"),
    MONITOR("monitor", Parameter.PERIOD),
    BY_SIZE("by-size", Parameter.ROWS),
    NAIVE("naive", Parameter.PERIOD),
    AICC("aicc"),
    AICS("aics"),
    AICC1R("aicc1r"),
    AICS1R("aics1r");

    /** The whole number, from 1 up, that may follow a name and a colon. */
    enum Parameter {
        NONE("", 0),
        THRESHOLD("[:ROWS]", Integer.MAX_VALUE),
        PERCENT(":PERCENT", 100),
        PERIOD(":X", Integer.MAX_VALUE),
        ROWS(":ROWS", Integer.MAX_VALUE);

        final String usage;
        final int most;

        Parameter(String usage, int most) {
            this.usage = usage;
            this.most = most;
        }

        boolean isRequired() {
            return usage.startsWith(":");
        }
    }

    final String label;
    final Parameter parameter;

    StrategyKind(String label) {
        this(label, Parameter.NONE);
    }

    StrategyKind(String label, Parameter parameter) {
        this.label = label;
        this.parameter = parameter;
    }

    public String usage() {
        return label + parameter.usage;
    }
}
