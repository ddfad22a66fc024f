package dev.fissure.internal.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ShellInputTest {
    @Test
    void onlyASemicolonInCodeEndsAStatement() {
        assertThat(InputSplitter.split("""
                        /* a;
                        .b */ -- c;
                        select ';', "d;""e", E'\\';', 'f\\' -- g's;
                        .5 /* ; */;; select 'h
                        .i'; .tables
                        select 3"""))
                .containsExactly(
                        new Input("select ';', \"d;\"\"e\", E'\\';', 'f\\' -- g's;\n.5 /* ; */", 3, false),
                        new Input("select 'h\n.i'", 4, false),
                        new Input(".tables", 5, true),
                        new Input("select 3", 6, false));
    }

    @Test
    void anUnclosedCommentIsNotSwallowed() {
        assertThat(InputSplitter.split("\n/* oops\ndelete from t;")).containsExactly(new Input("/*", 2, false));
    }

    @Test
    void inputIsCompleteOnlyBetweenStatements() {
        assertThat(InputSplitter.isComplete("select 1; -- done")).isTrue();
        assertThat(InputSplitter.isComplete(".open o'brien.csv")).isTrue();
        assertThat(InputSplitter.isComplete("select 1; select")).isFalse();
        assertThat(InputSplitter.isComplete("select ';")).isFalse();
    }

    @Test
    void quotesKeepACommandsWordsTogether() {
        assertThat(Words.of(".open t='my ''own''.csv'  o'brien \"a b\";"))
                .containsExactly(".open", "t=my 'own'.csv", "o'brien", "a b");
        assertThat(Words.of(".open a.csv --separator=;")).endsWith("--separator=;");
    }

    @Test
    void onlyANameBeforeAnyFolderNamesATable() {
        assertThat(FileArgument.parse("t=data/a=1.csv")).isEqualTo(new FileArgument("t", "data/a=1.csv"));
        assertThat(FileArgument.parse("data/year=2020/*.parquet").name()).isNull();
    }
}
