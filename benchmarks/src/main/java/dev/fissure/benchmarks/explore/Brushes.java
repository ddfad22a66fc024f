package dev.fissure.benchmarks.explore;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** People's moves of brushes over six linked histograms. Each move redraws the other five, each under all brushes but its own. */
final class Brushes {
    private static final Map<String, Integer> BINS = new TreeMap<>(
            Map.of("distance", 200, "air_time", 20, "dep_delay", 5, "arr_delay", 5, "dep_time", 1, "arr_time", 1));
    private static final int SAMPLED_TRACES = 25;
    private static final int SAMPLED_MOVES = 8;
    private static final int MOVES_APART = 5;

    private Brushes() {}

    /** Returns eight moves, five apart, from the middle of each of 25 traces; and then the first traces whole. */
    static List<Workload> read(Path data, int wholeTraces) throws IOException {
        Map<String, List<List<String>>> traces = new LinkedHashMap<>();
        Map<String, Map<String, String>> brushes = new HashMap<>();
        List<String> lines = Files.readAllLines(data.resolve("brushes.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            Map<String, String> set = brushes.computeIfAbsent(cells[0], trace -> new TreeMap<>());
            set.put(cells[2], cells[2] + " >= " + cells[3] + " and " + cells[2] + " < " + cells[4]);
            traces.computeIfAbsent(cells[0], trace -> new ArrayList<>())
                    .add(BINS.keySet().stream()
                            .filter(chart -> !chart.equals(cells[2]))
                            .map(chart -> histogram(chart, set))
                            .toList());
        }
        List<String> sampled = traces.values().stream()
                .limit(SAMPLED_TRACES)
                .flatMap(moves -> IntStream.range(0, SAMPLED_MOVES)
                        .mapToObj(move -> moves.get(moves.size() / 2 + move * MOVES_APART)))
                .flatMap(List::stream)
                .toList();
        List<String> whole = traces.values().stream()
                .limit(wholeTraces)
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList();
        return List.of(new Workload("brushes", "distance", sampled), new Workload("traces", "distance", whole));
    }

    private static String histogram(String chart, Map<String, String> brushes) {
        String others = brushes.entrySet().stream()
                .filter(brush -> !brush.getKey().equals(chart))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(" and "));
        return "select floor(" + chart + " / " + BINS.get(chart) + ") as bin, count(*) from flights where " + others
                + " group by bin";
    }
}
