package dev.fissure.internal.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins a JavaScript module and all that it imports into one script, since a request for each delays the first charts.
 * Each module becomes a block, after those that it imports. It knows named imports without cycles, and exported
 * declarations. The browser refuses any other form.
 */
final class Modules {
    private static final Pattern LINK =
            Pattern.compile("import (?<names>\\{[\\w\\s,]*}) from \"\\./(?<file>[\\w.-]+)\";"
                    + "|export (?=(?:const|class|function|async function) (?<name>\\w+))");

    private final Set<String> joined = new HashSet<>();
    private final StringBuilder script = new StringBuilder("const modules = {};\n");

    private Modules() {}

    static byte[] join(String file) throws IOException {
        Modules modules = new Modules();
        modules.add(file);
        return modules.script.toString().getBytes(UTF_8);
    }

    private void add(String file) throws IOException {
        if (!joined.add(file)) {
            return;
        }
        String source = new String(Asset.at(file).read(), UTF_8);
        StringBuilder block = new StringBuilder();
        List<String> exported = new ArrayList<>();
        Matcher link = LINK.matcher(source);
        int copied = 0;
        for (int line = 0; line < source.length(); line = nextLine(source, line)) {
            if (link.region(line, source.length()).lookingAt()) {
                block.append(source, copied, line);
                copied = link.end();
                if (link.group("name") != null) {
                    exported.add(link.group("name"));
                } else {
                    add(link.group("file"));
                    block.append("const " + link.group("names") + " = modules[\"" + link.group("file") + "\"];");
                }
            }
        }
        block.append(source, copied, source.length());
        script.append("{\n" + block + "modules[\"" + file + "\"] = { " + String.join(", ", exported) + " };\n}\n");
    }

    private static int nextLine(String source, int line) {
        int end = source.indexOf('\n', line);
        return end < 0 ? source.length() : end + 1;
    }
}
