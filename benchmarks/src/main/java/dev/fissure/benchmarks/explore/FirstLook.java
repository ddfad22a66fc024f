package dev.fissure.benchmarks.explore;

import java.util.LinkedHashMap;
import java.util.Map;

/** The statements that anyone types first, on the flights. */
final class FirstLook {
    private FirstLook() {}

    static Map<String, String> statements() {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("whole table", "select count(*), avg(dep_delay), min(distance), max(distance) from flights");
        all.put("by one text", "select origin, count(*), avg(dep_delay) from flights group by origin");
        all.put(
                "by two, top 10",
                "select origin, dest, count(*) as n from flights group by 1, 2 order by n desc, 1, 2 limit 10");
        all.put("by floor(x)", "select floor(dep_time) as h, avg(arr_delay - dep_delay) from flights group by h");
        all.put("count distinct", "select count(distinct dest) from flights");
        all.put("distinct by group", "select origin, count(distinct dest) from flights group by origin");
        all.put("median, stddev", "select median(arr_delay), stddev_samp(arr_delay) from flights");
        all.put("corr", "select corr(dep_delay, arr_delay) from flights");
        all.put("a > b", "select count(*) from flights where arr_delay > dep_delay");
        all.put("like 'S%'", "select count(*), avg(distance) from flights where origin like 'S%'");
        all.put(
                "x > (select avg)",
                "select count(*) from flights where dep_delay > (select avg(dep_delay) from flights)");
        all.put(
                "avg(case)",
                "select origin, avg(case when dep_delay > 15 then 1 else 0 end) from flights group by origin");
        all.put(
                "count filter",
                "select count(*) filter (where dep_delay > 15), count(*) filter (where arr_delay > 15) from flights");
        all.put(
                "top 5 by expression",
                "select origin, dest, distance / air_time as speed from flights order by speed desc limit 5");
        all.put(
                "joined to its counts",
                "select count(*), avg(f.dep_delay) from flights f join (select origin, count(*) as n from flights group by origin) c on f.origin = c.origin where c.n > 50000");
        all.put(
                "top 3 of each group",
                "select origin, dep_delay from (select origin, dep_delay, row_number() over (partition by origin order by dep_delay desc) as place from flights) q where place <= 3");
        return all;
    }
}
